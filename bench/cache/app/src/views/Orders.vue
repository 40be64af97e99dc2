<script setup>
import { ElDatePicker, ElInput, ElPagination, ElTable, ElTableColumn, ElTag } from 'element-plus'
import { computed, ref } from 'vue'
import { orders } from '../orders.js'

const search = ref('')
const dates = ref([])
const page = ref(1)
const found = computed(() => orders.filter(({ customer }) => customer.includes(search.value)))
</script>

<template>
  <div class="filters flex flex-wrap items-end gap-3">
    <ElInput v-model="search" class="max-w-xs" placeholder="Customer" />
    <ElDatePicker v-model="dates" type="daterange" />
  </div>
  <ElTable :data="found.slice(10 * page - 10, 10 * page)" class="rounded-lg shadow">
    <ElTableColumn prop="id" label="Order" sortable />
    <ElTableColumn prop="customer" label="Customer" />
    <ElTableColumn v-slot="{ row }" label="State">
      <ElTag class="uppercase">{{ row.isPaid ? 'Paid' : 'Open' }}</ElTag>
    </ElTableColumn>
  </ElTable>
  <ElPagination v-model:current-page="page" :total="found.length" class="mt-4 justify-center" />
</template>

<style scoped>
.filters :deep(.el-date-editor) {
  flex-grow: 0;
}
</style>
