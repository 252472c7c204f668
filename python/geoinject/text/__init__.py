"""Text in and out: decoding a file, typed numbers and units, columns of text, and writing a file safely."""
