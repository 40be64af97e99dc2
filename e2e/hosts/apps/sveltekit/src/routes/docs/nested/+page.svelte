<script>
  import '../../../../styles/route.css'
  import '../../../../styles/small.css'
</script>

<h1 id="nested">Nested</h1>
