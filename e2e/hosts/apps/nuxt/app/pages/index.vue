<template>
  <NuxtLink to="/docs/nested/" no-prefetch>Go</NuxtLink>
</template>
