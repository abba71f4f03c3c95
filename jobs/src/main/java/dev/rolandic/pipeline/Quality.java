package dev.rolandic.pipeline;

import java.io.Serializable;

/** How much of a session's EEG survived cleaning. */
public record Quality(int channels, int badChannels, int epochs, int keptEpochs) implements Serializable {}
