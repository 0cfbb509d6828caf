"""A typed question paper, from text, Word or a PDF. Aiken is one such layout.

`lines` drops page furniture, `answer_key` lifts out a key at the end, `blocks` cuts the rest into questions,
`options` finds the options within each, and `reading` settles what is right. What is in doubt is refused.
"""
