// Package browser connects the component runtime to a real page, through the
// glue in web/static. It is the only package that uses syscall/js.
package browser
