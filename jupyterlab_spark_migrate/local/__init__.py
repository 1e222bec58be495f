"""The local catalog: a folder whose subfolders are datasets."""
