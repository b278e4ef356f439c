"""What may never change, pinned in data files, and a second implementation of docs/storage.md."""
