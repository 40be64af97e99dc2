<script setup>
import { onMounted } from 'vue'

onMounted(() => (document.body.dataset.ready = ''))
</script>

<template>
  <p class="probe">Probe</p>
  <Content />
</template>
