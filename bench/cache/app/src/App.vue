<script setup>
import { ElAvatar, ElDropdown, ElDropdownItem, ElDropdownMenu, ElMenu, ElMenuItem } from 'element-plus'
</script>

<template>
  <div
    class="flex min-h-screen flex-col bg-slate-50 text-slate-800 md:flex-row dark:bg-slate-900 dark:text-slate-100"
  >
    <aside class="w-full shrink-0 border-r border-slate-200 bg-white md:w-56">
      <h1 class="px-5 py-4 text-lg font-semibold tracking-tight">Shop admin</h1>
      <ElMenu router :default-active="$route.path">
        <ElMenuItem index="/">Dashboard</ElMenuItem>
        <ElMenuItem index="/orders">Orders</ElMenuItem>
        <ElMenuItem index="/settings">Settings</ElMenuItem>
      </ElMenu>
    </aside>
    <div class="min-w-0 flex-1">
      <header
        class="sticky top-0 z-10 flex h-14 items-center justify-end bg-white/80 px-6 shadow-sm backdrop-blur"
      >
        <ElDropdown>
          <ElAvatar class="cursor-pointer transition hover:ring-2 hover:ring-teal-600">A</ElAvatar>
          <template #dropdown>
            <ElDropdownMenu><ElDropdownItem>Sign out</ElDropdownItem></ElDropdownMenu>
          </template>
        </ElDropdown>
      </header>
      <main class="mx-auto max-w-6xl space-y-6 p-4 lg:p-8"><RouterView /></main>
    </div>
  </div>
</template>
