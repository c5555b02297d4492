"""Beam transforms. They only wire plain functions from the packages below."""
