cutd_add_folders(cpp cli)
