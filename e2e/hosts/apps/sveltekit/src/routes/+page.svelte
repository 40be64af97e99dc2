<a href="/base/docs/nested/">Go</a>
