module demo {
  requires dev.lff.junctiontree;
}
