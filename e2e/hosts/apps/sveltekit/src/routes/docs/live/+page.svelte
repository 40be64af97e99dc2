<script>
  import '../../../../styles/route.css'
</script>

<h1 id="nested">Nested</h1>
