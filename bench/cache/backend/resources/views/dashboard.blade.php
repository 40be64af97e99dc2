<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <link rel="icon" href="data:,">
  <title>Shop admin</title>
  @vite(['resources/css/app.css', 'resources/js/app.js'])
</head>
<body class="min-h-screen bg-base-200 font-sans antialiased">
  <div class="drawer lg:drawer-open">
    <input id="menu" type="checkbox" class="drawer-toggle">
    <div class="drawer-content flex flex-col">
      <header class="navbar gap-2 bg-base-100 shadow-sm">
        <label for="menu" class="btn btn-square btn-ghost lg:hidden">Menu</label>
        <div class="breadcrumbs flex-1 text-sm"><ul><li><a>Shop</a></li><li>Dashboard</li></ul></div>
        <input class="input input-sm w-48" placeholder="Search"><kbd class="kbd kbd-sm">/</kbd>
        <div class="dropdown dropdown-end">
          <div tabindex="0" class="avatar avatar-placeholder indicator">
            <span class="indicator-item badge badge-xs badge-primary">2</span>
            <div class="w-9 rounded-full bg-neutral text-neutral-content">AB</div>
          </div>
          <ul class="dropdown-content menu z-10 w-52 rounded-box bg-base-100 p-2 shadow"><li><a>Sign out</a></li></ul>
        </div>
      </header>
      <main class="mx-auto grid w-full max-w-6xl gap-6 p-4 md:p-8">
        <div class="alert alert-soft alert-warning">Three products are low on stock.</div>
        <div class="stats stats-vertical bg-base-100 shadow sm:stats-horizontal">
          <div class="stat"><div class="stat-title">Revenue</div><div class="stat-value">8,420</div></div>
          <div class="stat"><div class="stat-title">Goal</div><progress class="progress progress-primary" value="70" max="100"></progress></div>
        </div>
        <section class="card bg-base-100 shadow">
          <div class="card-body overflow-x-auto">
            <h1 class="page-title card-title">Latest orders</h1>
            <div class="tabs tabs-border"><a class="tab tab-active">Open</a><a class="tab">Shipped</a></div>
            <table class="table table-zebra">
              <tr><td><input type="checkbox" class="checkbox"></td><td>1042</td><td><span class="badge badge-success">Paid</span></td></tr>
              <tr><td><input type="checkbox" class="checkbox"></td><td>1043</td><td><span class="badge badge-error">Failed</span></td></tr>
            </table>
            <div class="card-actions items-center justify-between">
              <div class="join"><button class="btn btn-active join-item">1</button><button class="btn join-item">2</button></div>
              <button class="tooltip btn btn-primary" data-tip="As CSV" data-opens="export">Export</button>
            </div>
          </div>
        </section>
      </main>
    </div>
    <nav class="drawer-side">
      <label for="menu" class="drawer-overlay"></label>
      <ul class="menu min-h-full w-64 bg-base-100 p-4"><li><a class="menu-active">Dashboard</a></li><li><a>Settings</a></li></ul>
    </nav>
  </div>
  <dialog id="export" class="modal"><form method="dialog" class="modal-box"><button class="btn">Close</button></form></dialog>
</body>
</html>
