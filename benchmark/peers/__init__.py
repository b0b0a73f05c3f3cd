"""What msrs is measured against. Each script stands alone."""
