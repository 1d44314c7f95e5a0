package cli

import (
	"errors"
	"reflect"

	"github.com/alecthomas/kong"
	"golang.org/x/text/encoding/charmap"
)

// exactStrings has kong keep every byte of an argument, a flag or an environment
// variable. Left alone, it passes them through JSON, which replaces whatever is not
// UTF-8, and so turns one path into another. Declare a path as a plain string: kong's
// own types, such as type:"path", still go through JSON.
func exactStrings() kong.Option {
	return kong.OptionFunc(func(k *kong.Kong) error {
		if err := kong.KindMapper(reflect.String, kong.MapperFunc(decodeString)).Apply(k); err != nil {
			return err
		}
		return kong.TypeMapper(reflect.TypeFor[[]string](), kong.MapperFunc(decodeStrings)).Apply(k)
	})
}

func decodeString(ctx *kong.DecodeContext, target reflect.Value) error {
	text, err := popString(ctx)
	target.SetString(text)
	return err
}

func decodeStrings(ctx *kong.DecodeContext, target reflect.Value) error {
	var list []string
	if ctx.Value.Flag == nil {
		for _, token := range ctx.Scan.PopWhile(kong.Token.IsValue) {
			list = append(list, token.String())
		}
	} else {
		text, err := popString(ctx)
		if err != nil {
			return err
		}
		list = splitList(text, ctx.Value.Tag.Sep)
	}
	target.Set(reflect.AppendSlice(target, reflect.ValueOf(list)))
	return nil
}

func popString(ctx *kong.DecodeContext) (string, error) {
	token, err := ctx.Scan.PopValue("string")
	if err == nil && token.IsEOL() {
		err = errors.New("a value must follow")
	}
	return token.String(), err
}

// splitList splits as kong does. Since that works on characters, each byte passes
// through it as the Latin-1 character of the same number, which cannot fail.
func splitList(text string, separator rune) []string {
	text, _ = charmap.ISO8859_1.NewDecoder().String(text)
	list := kong.SplitEscaped(text, separator)
	for i := range list {
		list[i], _ = charmap.ISO8859_1.NewEncoder().String(list[i])
	}
	return list
}
