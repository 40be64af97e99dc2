<h1 class="page-title text-2xl">Settings</h1>
<ul class="steps w-full"><li class="step step-primary">Shop</li><li class="step">Payment</li></ul>
<form class="grid gap-4 md:grid-cols-2">
  <fieldset class="fieldset rounded-box border border-base-300 p-4">
    <legend class="fieldset-legend">Shop</legend>
    <label class="floating-label"><span>Name</span><input class="validator input" required></label>
    <select class="select"><option>EUR</option></select>
    <textarea class="textarea h-24"></textarea>
    <input type="file" class="file-input">
    <label class="label"><input type="checkbox" class="toggle toggle-primary">Mail me each order</label>
    <label class="label"><input type="radio" class="radio">Daily</label>
    <input type="range" class="range range-sm">
  </fieldset>
  <details class="collapse-arrow collapse bg-base-100">
    <summary class="collapse-title font-semibold">History</summary>
    <ul class="collapse-content list"><li class="list-row"><a class="link link-hover">Opened</a></li></ul>
  </details>
  <div class="divider md:col-span-2"></div>
  <button class="btn btn-outline btn-error"><span class="loading loading-spinner"></span>Close the shop</button>
</form>
<div class="toast"><div class="alert alert-success">Saved</div></div>
<footer class="footer p-6 text-base-content/70 sm:footer-horizontal"><div class="skeleton h-4 w-32"></div></footer>
