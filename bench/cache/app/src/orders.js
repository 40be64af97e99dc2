export const orders = Array.from({ length: 40 }, (_, index) => ({
  id: 1000 + index,
  customer: `Customer ${index % 7}`,
  total: 20 + ((index * 37) % 180),
  isPaid: index % 3 > 0,
}))
