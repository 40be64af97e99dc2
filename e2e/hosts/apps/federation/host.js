import('remote/main')
