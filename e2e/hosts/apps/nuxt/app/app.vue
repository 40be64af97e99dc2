<script setup>
onMounted(() => (document.body.dataset.ready = ''))
</script>

<template>
  <p class="probe">Probe</p>
  <NuxtPage />
</template>
