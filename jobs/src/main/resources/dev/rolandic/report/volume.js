// A study that names a template or an atlas gets it here in place of null. BrainVolume.java writes it.
const VOLUME = null;
