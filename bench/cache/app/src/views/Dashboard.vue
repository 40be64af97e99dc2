<script setup>
import { ElCard, ElProgress, ElStatistic, ElTable, ElTableColumn } from 'element-plus'
import { orders } from '../orders.js'

const latest = orders.slice(-5)
const paid = orders.filter(({ isPaid }) => isPaid)
</script>

<template>
  <section class="grid grid-cols-1 gap-4 sm:grid-cols-2 xl:grid-cols-3">
    <ElCard><ElStatistic title="Orders" :value="orders.length" /></ElCard>
    <ElCard><ElStatistic title="Paid" :value="paid.length" /></ElCard>
    <ElCard class="goal"><ElProgress :percentage="paid.length" /></ElCard>
  </section>
  <ElCard header="Latest orders" class="overflow-x-auto rounded-xl">
    <ElTable :data="latest">
      <ElTableColumn prop="customer" label="Customer" />
      <ElTableColumn prop="total" label="Total" class-name="font-mono tabular-nums" />
    </ElTable>
  </ElCard>
</template>

<style scoped>
.goal {
  background: linear-gradient(135deg, #f0fdfa, #fff);
}
</style>
