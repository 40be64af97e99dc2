<script setup>
import { ElButton, ElForm, ElFormItem, ElInput, ElMessage, ElOption, ElSelect, ElSwitch } from 'element-plus'
import { reactive } from 'vue'

const shop = reactive({ name: '', currency: 'EUR', sendsMail: true })
</script>

<template>
  <h2 class="text-2xl leading-tight font-bold">Settings</h2>
  <ElForm
    :model="shop"
    label-position="top"
    class="max-w-lg divide-y divide-slate-100 rounded-xl bg-white p-6"
  >
    <ElFormItem label="Name"><ElInput v-model="shop.name" /></ElFormItem>
    <ElFormItem label="Currency">
      <ElSelect v-model="shop.currency"><ElOption value="EUR" /><ElOption value="USD" /></ElSelect>
    </ElFormItem>
    <ElFormItem label="Mail me each order"><ElSwitch v-model="shop.sendsMail" /></ElFormItem>
    <ElButton type="primary" @click="ElMessage.success('Saved')">Save</ElButton>
  </ElForm>
</template>
