"""Adobe Experience Platform as a source of datasets."""
