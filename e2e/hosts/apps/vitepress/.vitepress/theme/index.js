import '../../styles/global.css'
import Layout from './Layout.vue'

export default { Layout }
