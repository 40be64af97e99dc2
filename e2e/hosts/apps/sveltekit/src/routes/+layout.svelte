<script>
  import { afterNavigate } from '$app/navigation'
  import '../../styles/global.css'

  const { children } = $props()
  afterNavigate(() => {
    document.body.dataset.ready = ''
  })
</script>

<p class="probe">Probe</p>
{@render children()}
