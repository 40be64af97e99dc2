// Semantic UI's documented elements, collections, views and modules, in their variants.

const each = (list: string, render: (word: string, index: number) => string) =>
  list.split(',').map(render).join('\n')

const menu = (kind: string) => `
<div class="ui ${kind} menu">
  <div class="header item">Harbour</div><a class="active item">Arrivals <div class="ui teal label">4</div></a><a class="disabled item">Tides</a>
  <div class="right menu"><div class="ui simple dropdown item">More <i class="dropdown icon"></i><div class="menu"><a class="item">One</a><div class="divider"></div></div></div>
  <div class="item"><div class="ui transparent icon input"><input type="text" placeholder="Ship"><i class="search link icon"></i></div></div></div>
</div>`

const table = (kind: string) => `
<table class="ui ${kind} table"><thead><tr><th></th><th class="sorted ascending">Goods</th><th class="right aligned">Tons</th></tr></thead>
  <tbody>${each('positive,error,disabled', (row) => `<tr class="${row}"><td class="collapsing"><i class="folder icon"></i></td><td class="selectable"><a href="#">Salt</a></td><td class="right aligned">40</td></tr>`)}</tbody>
  <tfoot class="full-width"><tr><th colspan="3">Sum</th></tr></tfoot></table>`

const form = (kind: string) => `
<form class="ui ${kind} form"><h4 class="ui dividing header">Crew</h4>
  <div class="two fields"><div class="required field"><label>Name</label><input type="text" placeholder="Name"></div><div class="field error"><label>Rank</label><input type="text"><div class="ui pointing red basic label">Needed</div></div></div>
  <div class="field"><label>Port</label><select class="ui fluid dropdown"><option>Oslo</option></select></div>
  <div class="disabled field"><textarea rows="2"></textarea></div>
  <div class="inline fields">${each('plain,radio,toggle,slider', (box, index) => `<div class="field"><div class="ui ${box} checkbox"><input type="${box === 'radio' ? box : 'checkbox'}" ${index % 2 ? 'checked' : ''}><label>Pick</label></div></div>`)}</div>
  <div class="ui error message"><div class="header">Wrong</div><ul class="list"><li>Rank</li></ul></div><button class="ui primary submit button">Save</button>
</form>`

export const SEMANTIC = `${each('top fixed inverted,secondary pointing,tabular,vertical', menu)}
<div class="ui container">
<div class="ui breadcrumb"><a class="section">Home</a><i class="right angle icon divider"></i><div class="active section">Tern</div></div>
${each('1,2,3,4,5', (level) => `<h${level} class="ui header"><i class="plug icon"></i><div class="content">Title<div class="sub header">More</div></div></h${level}>`)}
<p>Text <a href="#">link</a> <b>bold</b> <small>small</small> <code>code</code></p><div class="ui horizontal divider">Or</div>
${each(
  'red,orange,olive,green,blue,violet,pink,black',
  (color) => `
<div class="ui ${color} segment"><a class="ui ${color} ribbon label">New</a><span class="ui ${color} tag label">Tag</span>
  <div class="ui buttons"><button class="ui ${color} button">Yes</button><div class="or"></div><button class="ui ${color} basic button">No</button></div>
  <button class="ui inverted ${color} labeled icon button"><i class="pause icon"></i>Hold</button>
  <div class="ui ${color} small progress"><div class="bar" style="width: 40%"><div class="progress">40%</div></div></div>
  <div class="ui ${color} statistic"><div class="value">27</div><div class="label">Ships</div></div>
  <div class="ui ${color} icon message"><i class="circular ${color} inbox icon"></i><div class="content"><p>Mail</p></div></div>
</div>`,
)}
${each('celled striped,definition sortable,inverted very compact', table)}
${each('error,inverted large', form)}
<div class="ui three stackable link cards">${each('plain,raised', (kind) => `<div class="${kind} card"><div class="image"><img alt=""></div><div class="content"><a class="header">Tern</a><div class="meta"><span class="date">1998</span></div><div class="description">Ferry</div></div><div class="extra content"><span class="right floated"><i class="heart outline like icon"></i></span></div></div>`)}</div>
${each('ordered,vertical', (kind) => `<div class="ui ${kind} steps">${each('completed,active,disabled', (state) => `<div class="${state} step"><div class="content"><div class="title">Load</div><div class="description">Text</div></div></div>`)}</div>`)}
${each('bulleted,ordered,relaxed divided,horizontal link', (kind) => `<div class="ui ${kind} list"><a class="item">A</a><div class="item"><div class="content"><div class="header">B</div></div><div class="list"><div class="item">C</div></div></div></div>`)}
<div class="ui stackable celled grid"><div class="three column row">${each('four wide,center aligned,mobile only', (kind) => `<div class="${kind} column"><p>Cell</p></div>`)}</div></div>
<div class="ui threaded comments"><div class="comment"><a class="avatar"><img alt=""></a><div class="content"><a class="author">Ada</a><div class="metadata"><span class="date">Today</span></div><div class="text">Fine</div><div class="actions"><a class="reply">Reply</a></div></div></div></div>
<div class="ui feed"><div class="event"><div class="label"><i class="pencil icon"></i></div><div class="content"><div class="summary"><a class="user">Ada</a><div class="date">Now</div></div><div class="extra text">Docked</div></div></div></div>
<div class="ui divided items">${each('a,b', () => '<div class="item"><div class="ui tiny circular image"><img alt=""></div><div class="middle aligned content"><a class="header">Tug</a><div class="extra"><div class="ui label">Old</div></div></div></div>')}</div>
<div class="ui styled accordion">${each('active,shut', (state) => `<div class="${state} title"><i class="dropdown icon"></i>Ask</div><div class="${state} content"><p>Answer</p></div>`)}</div>
<div class="ui selection active visible dropdown"><input type="hidden"><i class="dropdown icon"></i><div class="default text">Port</div><div class="menu transition visible"><div class="active selected item"><i class="no flag"></i>Oslo</div><div class="item">Riga</div></div></div>
<div class="ui right labeled left icon input"><i class="tags icon"></i><input type="text"><a class="ui tag label">Add</a></div>
<div class="ui action input error"><input type="text"><button class="ui loading button">Go</button></div>
<div class="ui piled segments"><div class="ui secondary segment"><div class="ui active inverted dimmer"><div class="ui text loader">Wait</div></div></div><div class="ui placeholder"><div class="paragraph"><div class="line"></div><div class="line"></div></div></div></div>
<div class="ui active small modal"><i class="close icon"></i><div class="header">Leave?</div><div class="content"><p>Sure</p></div><div class="actions"><div class="ui negative button">No</div><div class="ui animated fade button"><div class="visible content">Yes</div><div class="hidden content">Go</div></div></div></div>
<div class="ui top left visible popup"><div class="header">Tip</div></div><div class="ui button" data-tooltip="Tip" data-position="top left">Hint</div>
<div class="ui star rating"><i class="active icon"></i><i class="icon"></i></div><div class="ui left vertical sidebar menu"><a class="item">Side</a></div>
<div class="ui bottom attached active tab segment">A</div><div class="ui tab segment">B</div>
</div>`
