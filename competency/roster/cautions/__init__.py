"""Warnings about duties. They are no requirement, and never stop one."""
