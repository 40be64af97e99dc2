<script setup>
import '~~/styles/route.css'
import '~~/styles/small.css'
</script>

<template>
  <h1 id="nested">Nested</h1>
</template>
