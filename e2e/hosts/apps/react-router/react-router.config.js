export default { basename: '/base/', prerender: true, routeDiscovery: { mode: 'initial' } }
