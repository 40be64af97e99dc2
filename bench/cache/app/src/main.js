import './tailwind.css'
import 'element-plus/dist/index.css'
import './theme.css'
import { createApp } from 'vue'
import { createRouter, createWebHistory } from 'vue-router'
import App from './App.vue'

const routes = [
  { path: '/', component: () => import('./views/Dashboard.vue') },
  { path: '/orders', component: () => import('./views/Orders.vue') },
  { path: '/settings', component: () => import('./views/Settings.vue') },
]

createApp(App)
  .use(createRouter({ history: createWebHistory(), routes }))
  .mount('#app')
