def is_green_button(root):
    return False


def read_green_button(root, reading):
    return []
