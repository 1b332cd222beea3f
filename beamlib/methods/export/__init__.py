"""A Working as plain text, Markdown, HTML and LaTeX."""
