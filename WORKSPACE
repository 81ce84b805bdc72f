workspace(name = "ucg")
