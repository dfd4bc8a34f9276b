module game {
  requires dev.heirloom;

  opens game to
      dev.heirloom;
}
