<script>
  import '../../bootstrap.css'
  import '../../theme.css'
</script>

<main class="container py-4">
  <h1 class="page-title">Latest orders</h1>
  <p class="alert alert-info">3 orders are waiting.</p>
  <button class="btn btn-primary">Ship them</button>
</main>
