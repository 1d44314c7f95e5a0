package cli

import "github.com/alecthomas/kong"

// longHelp holds the flags' descriptions that do not fit on the line of their struct tag.
// A tag refers to one as help:"${name}".
var longHelp = kong.Vars{
	"crack_mode": "bytes, text or symbols. Without it, a container is recognised, " +
		"and anything else taken for text.",
	"crack_known": "Plaintext that is known: the message, a block of it, or a few symbols, " +
		"as characters or element numbers. For a container, the bytes of the file or a part of it.",

	"crypt_mode": "bytes (the default) takes any data; text is the paper's way; " +
		"symbols takes element numbers.",
	"crypt_encoding": "The input's encoding, if it is not UTF-8 or UTF-16, " +
		"for text and symbols modes.",

	"layout": "How to read a table of numbers: rows or columns, which leave out an index, " +
		"or all or all-columns, which keep it. Without it, the reading that fits.",

	"output": "Write to this file, whole or not at all. Decrypted data can go in a folder, " +
		"under its stored name.",

	"keygen_field": "The number of elements: a prime power from 4 to 65537, such as 89, " +
		"3^5 or 256 (the default).",

	"keygen_identity": "Make an age identity instead. Others can then seal files for its public key.",

	"matrix_weight": "The weight, before any Hadamard factor: 0 is self-orthogonal, 1 orthogonal, " +
		"and -1 anti-orthogonal.",
	"matrix_hadamard":      "Take the Kronecker product with a Hadamard matrix of this order.",
	"matrix_hadamard_file": "The same with your own, written with 1 and -1, + and -, or 1 and 0.",

	"open_identity": "Open with the identity in this file, or - for standard input, instead of a passphrase. " +
		"It can be repeated.",
	"open_max_cost": "The greatest scrypt work factor to try. 18 takes 256 MiB of memory, and each step doubles that.",

	"passphrase_file": "Read the passphrase from this file's one line, instead of asking for it.",

	"nats":               "Share rooms with the other relays on this NATS server, such as nats://host:4222.",
	"relay_metrics_addr": "Serve Prometheus metrics at /metrics on this separate address.",
	"relay_drain":        "After SIGTERM, send the clients away evenly over this time.",
	"relay_allow_origin": "Admit pages from another origin, such as https://example.org, " +
		"or * for any.",
	"relay_trusted_proxy": "Believe X-Forwarded-For from this address or network.",
	"relay_max_join_rate": "New connections a second from one address, " +
		"after a burst of --max-per-address.",
	"relay_max_code_rate": "New class codes a minute from one address, " +
		"after a burst of five minutes' worth.",
	"relay_max_byte_rate": "Bytes a second that a connection is slowed to. Many that send at once share it. " +
		"By default they share 200000000, and a pair that is alone has ten times that.",

	"seal_key":   "The key of the parcel inside. Without it, a random one.",
	"seal_plain": "Seal the data with no parcel or stored name, so that age alone can open it.",
	"seal_to":    "Seal for this public key, age1…, instead of with a passphrase. It can be repeated.",

	"send_relay": "The address of an orthocipher serve, such as https://relay.example.org. " +
		"The default is in " + relayVariable + ".",
	"send_addr": "Serve this exchange here, with no other relay. " +
		"The default is this computer's network address, on 8080 or the next free port.",
	"receive_relay": "With words: the address that the sender was shown. " +
		"The default is in " + relayVariable + ".",
	"receive_invite": "The link, in quotes, or the words. As -, they are read from standard input. " +
		"Without any they are asked for, which hides them from other users of this computer.",
}
