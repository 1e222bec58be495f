"""A stand-in for Adobe Experience Platform, on loopback."""
