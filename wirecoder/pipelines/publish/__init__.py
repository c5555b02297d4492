"""Puts stories from files, watched folders and polled feeds on a topic. It needs no Beam."""
