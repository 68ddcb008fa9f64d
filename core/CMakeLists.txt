cutd_add_folders(base graph io generate flow cut cluster assign)
