// Bootstrap 5's documented components, in their variants.

const each = (words: string, render: (word: string, index: number) => string) =>
  words.split(' ').map(render).join('\n')
const THEMES = 'primary secondary success danger warning info light dark'

const navbar = (theme: string) => `
<nav class="navbar navbar-expand-lg bg-body-tertiary" data-bs-theme="${theme}"><div class="container-fluid">
  <a class="navbar-brand" href="#">Harbour</a>
  <button class="navbar-toggler" type="button"><span class="navbar-toggler-icon"></span></button>
  <div class="collapse navbar-collapse">
    <ul class="navbar-nav me-auto mb-2 mb-lg-0">
      <li class="nav-item"><a class="nav-link active" href="#">Arrivals</a></li>
      <li class="nav-item"><a class="nav-link disabled">Tides</a></li>
      <li class="nav-item dropdown"><a class="nav-link dropdown-toggle show" href="#">Berths</a>
        <ul class="dropdown-menu show">
          <li><h6 class="dropdown-header">North</h6></li><li><a class="dropdown-item active" href="#">One</a></li>
          <li><hr class="dropdown-divider"></li><li><button class="dropdown-item" disabled>Two</button></li>
        </ul></li>
    </ul>
    <form class="d-flex"><input class="form-control me-2" type="search" placeholder="Ship"><button class="btn btn-outline-success">Find</button></form>
  </div>
</div></nav>`

const table = (kind: string) => `
<div class="table-responsive"><table class="table table-${kind} caption-top"><caption>Cargo</caption>
  <thead class="table-light"><tr><th scope="col">#</th><th scope="col">Goods</th><th class="text-end">Tons</th></tr></thead>
  <tbody class="table-group-divider">${each('default active warning', (row, index) => `<tr class="table-${row}"><th scope="row">${index}</th><td>Salt</td><td class="text-end align-middle">40</td></tr>`)}</tbody>
</table></div>`

const form = (state: string) => `
<form class="row g-3 ${state}">
  <div class="col-md-4"><label class="form-label">Name</label><input class="form-control" value="Ada" required><div class="valid-feedback">Good</div></div>
  <div class="col-md-4"><div class="input-group has-validation"><span class="input-group-text">@</span><input class="form-control" required><div class="invalid-feedback">Needed</div></div></div>
  <div class="col-md-4"><select class="form-select form-select-sm" required><option selected disabled value="">Port</option><option>Oslo</option></select><div class="form-text">Home port</div></div>
  <div class="col-6 form-floating"><input type="email" class="form-control" placeholder="Mail"><label>Mail</label></div>
  <div class="col-6 form-floating"><textarea class="form-control" placeholder="Notes">Late</textarea><label>Notes</label></div>
  <div class="form-check"><input class="form-check-input" type="checkbox" required><label class="form-check-label">Agree</label></div>
  <div class="form-check form-switch"><input class="form-check-input" type="checkbox" checked><label class="form-check-label">Alerts</label></div>
  <fieldset disabled><legend class="col-form-label">Deck</legend>
    ${each('checked x', (mark) => `<div class="form-check form-check-inline"><input class="form-check-input" type="radio" name="deck" ${mark}><label class="form-check-label">Upper</label></div>`)}
    <button class="btn btn-primary">Save</button></fieldset>
  <input class="form-control is-invalid" type="file"><input type="range" class="form-range"><input class="form-control-plaintext" readonly value="IMO">
  <div class="btn-group"><input type="radio" class="btn-check" name="way" checked><label class="btn btn-outline-primary">In</label><input type="radio" class="btn-check" name="way"><label class="btn btn-outline-primary">Out</label></div>
</form>`

export const BOOTSTRAP = `${each('light dark', navbar)}
<main class="container py-4">
<nav><ol class="breadcrumb">${each('Home Ships', (name) => `<li class="breadcrumb-item"><a href="#">${name}</a></li>`)}<li class="breadcrumb-item active">Tern</li></ol></nav>
${each('1 2 3 4 5 6', (level) => `<h${level}>Title <small class="text-body-secondary">more</small></h${level}><p class="display-${level} fs-${level}">Large</p>`)}
<p class="lead"><mark>a</mark> <del>b</del> <ins>c</ins> <strong>d <b>e</b></strong> <em>f</em> <abbr title="x" class="initialism">g</abbr> <code>h</code> <kbd>i</kbd> <sub>j</sub> <sup>k</sup></p>
<figure class="text-center"><blockquote class="blockquote"><p>Quote</p></blockquote><figcaption class="blockquote-footer">By <cite>one</cite></figcaption></figure>
<dl class="row"><dt class="col-sm-3 text-truncate">Term</dt><dd class="col-sm-9">Text</dd></dl><pre><code>log</code></pre><hr>
<ul class="list-unstyled"><li>A<ul><li>B</li></ul></li></ul><ul class="list-inline"><li class="list-inline-item">A</li><li class="list-inline-item">B</li></ul>
${each(
  THEMES,
  (theme) => `
<div class="alert alert-${theme} alert-dismissible fade show"><h4 class="alert-heading">Note</h4><a href="#" class="alert-link">Link</a><button class="btn-close"></button></div>
<div class="btn-group btn-group-sm"><button class="btn btn-${theme} position-relative">Mail <span class="position-absolute top-0 start-100 translate-middle badge rounded-pill text-bg-${theme}">9</span></button><a class="btn btn-outline-${theme} active" href="#">On</a><button class="btn btn-${theme} dropdown-toggle dropdown-toggle-split" disabled></button></div>
<div class="progress" style="height: 20px"><div class="progress-bar progress-bar-striped bg-${theme}" style="width: 40%"></div></div>
<div class="card border-${theme} mb-3 shadow-sm"><div class="card-header bg-${theme}-subtle fw-semibold">Head</div><div class="card-body text-${theme}-emphasis"><h5 class="card-title">Title</h5><p class="card-text text-${theme} text-opacity-75">Text</p><a href="#" class="card-link link-${theme} link-underline-opacity-25">Go</a></div><div class="card-footer"><span class="spinner-border spinner-border-sm text-${theme}"></span></div></div>`,
)}
${each('striped bordered dark striped-columns', table)}
${each('needs-validation was-validated', form)}
${each('tabs pills underline', (kind) => `<ul class="nav nav-${kind} nav-fill">${each('active plain disabled', (state) => `<li class="nav-item"><a class="nav-link ${state}" href="#">Tab</a></li>`)}</ul>`)}
<div class="tab-content"><div class="tab-pane fade show active">A</div><div class="tab-pane fade">B</div></div>
${each('flush numbered horizontal-md', (kind) => `<ol class="list-group list-group-${kind}">${each('active list-group-item-info disabled', (state) => `<li class="list-group-item d-flex justify-content-between ${state}">Item</li>`)}</ol>`)}
<ul class="pagination pagination-lg justify-content-end">${each('disabled active a b', (state) => `<li class="page-item ${state}"><a class="page-link" href="#">1</a></li>`)}</ul>
<div class="accordion">${each('show collapsed', (state) => `<div class="accordion-item"><h2 class="accordion-header"><button class="accordion-button ${state}">Ask</button></h2><div class="accordion-collapse collapse ${state}"><div class="accordion-body">Answer</div></div></div>`)}</div>
<div class="carousel slide"><div class="carousel-indicators"><button data-bs-target="#c" class="active"></button><button data-bs-target="#c"></button></div><div class="carousel-inner"><div class="carousel-item active"><img class="d-block w-100 img-thumbnail" width="80" height="40" alt=""><div class="carousel-caption d-none d-md-block">Quay</div></div><div class="carousel-item"></div></div><button class="carousel-control-prev"><span class="carousel-control-prev-icon"></span><span class="visually-hidden">Back</span></button></div>
<div class="modal d-block"><div class="modal-dialog modal-dialog-centered modal-lg"><div class="modal-content"><div class="modal-header"><h1 class="modal-title fs-5">Leave?</h1><button class="btn-close"></button></div><div class="modal-body"><p class="placeholder-glow"><span class="placeholder col-6"></span></p></div><div class="modal-footer"><button class="btn btn-link">No</button></div></div></div></div>
<div class="toast-container position-fixed bottom-0 end-0 p-3"><div class="toast show"><div class="toast-header"><strong class="me-auto">Ping</strong></div><div class="toast-body">Docked</div></div></div>
<div class="offcanvas offcanvas-start"><div class="offcanvas-header"><h5 class="offcanvas-title">Menu</h5></div><div class="offcanvas-body vstack gap-3"><div class="vr"></div></div></div>
<div class="tooltip bs-tooltip-top show"><div class="tooltip-arrow"></div><div class="tooltip-inner">Tip</div></div>
<div class="popover bs-popover-end"><div class="popover-arrow"></div><h3 class="popover-header">Pop</h3><div class="popover-body">Text</div></div>
<div class="ratio ratio-16x9"><div class="clearfix sticky-top" hidden></div></div>
<a class="icon-link stretched-link" href="#"><svg class="bi" width="16" height="16" fill="currentColor"><path d="M0 0h9v9z"/></svg>Icon</a>
<div class="row row-cols-2 row-cols-xl-4 gx-5">${each('float-end order-last d-print-none invisible text-uppercase overflow-auto user-select-none z-3', (utility) => `<div class="col ${utility}"><span>Cell</span></div>`)}</div>
</main>`
