/* A renderer plays arrivals on loudspeakers, on headphones or into AmbiX, block by block. The arrivals may
 * come from a tracker, from an extent or from the game. On request it plays their reverb too.
 *
 * The audio thread calls earshot_renderer_process(). Sources and the listener may be set from that thread or
 * from another one, each by one thread at a time; the newest value wins. None of these calls allocates or
 * locks, and every change is faded. */
#ifndef EARSHOT_RENDERER_H
#define EARSHOT_RENDERER_H

#include "earshot/extent.h"
#include "earshot/head.h"
#include "earshot/panner.h"
#include "earshot/reverb.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct EarshotRenderer EarshotRenderer;

typedef enum EarshotOutput {
  EARSHOT_OUTPUT_BINAURAL = 0,     /* Left, right. */
  EARSHOT_OUTPUT_LOUDSPEAKERS = 1, /* In the layout's order. */
  EARSHOT_OUTPUT_AMBIX = 2         /* ACN order, SN3D weights. */
} EarshotOutput;

typedef struct EarshotRendererConfig {
  uint32_t struct_size;
  EarshotAllocator allocator;
  EarshotOutput output;
  const EarshotPanner* panner; /* For loudspeakers. It must outlive the renderer. */
  uint32_t ambix_order;        /* 1 to 3. Default 3. */
  uint32_t sample_rate;        /* 16,000 to 192,000. Default 48,000. */
  uint32_t max_sources;        /* Default 256. Sources are numbered from 0 by the caller. */
  /* Metres: the longest path whose delay is played in full; longer ones get this delay. Each source keeps
   * that much of its audio. Default 0. */
  float max_delay_distance;
  float speed_of_sound;  /* Metres a second. Default 343. */
  float smoothing_time;  /* Seconds for a change to go two thirds of its way: 0.002 to 1. Default 0.01. */
  int32_t decorrelation; /* Default 1. With 0 nothing is diffuse, and the latency is 255 frames less. */
  int32_t planar;        /* Nonzero: the output holds channel after channel, not frame after frame. */
  int32_t portable;      /* Nonzero: use only the vector instructions that every processor of its kind has. */
  uint32_t reserved;     /* Leave it 0. */
  int32_t reverb;        /* Nonzero: build the reverberators that all sounds share. Default 0. */
} EarshotRendererConfig;

typedef enum EarshotTracking {
  EARSHOT_TRACKING_DEFAULT = 0, /* On for headphones, and off otherwise. */
  EARSHOT_TRACKING_ON = 1,      /* On loudspeakers it moves the sweet spot. */
  EARSHOT_TRACKING_OFF = 2
} EarshotTracking;

typedef struct EarshotListener {
  uint32_t struct_size;
  EarshotOrientation orientation; /* Of the player or the camera, in the world. It always applies. */
  EarshotHeadPose head;           /* From a head tracker, relative to that. */
  EarshotTracking tracking;       /* Whether `head` applies. */
  float parallax;                 /* Scales the head's displacement. Default 1. */
  int32_t keep_radius;            /* Nonzero: the displacement changes directions, but no level. */
} EarshotListener;

/* The frame that a sound's directions are in. */
typedef enum EarshotAnchor {
  EARSHOT_ANCHOR_WORLD = 0,
  EARSHOT_ANCHOR_LISTENER = 1, /* It turns with the player, but not with the head: a channel of a bed. */
  EARSHOT_ANCHOR_HEAD = 2      /* Locked to the head. */
} EarshotAnchor;

typedef struct EarshotSound {
  uint32_t struct_size;
  /* At most EARSHOT_MAX_ARRIVALS; they are copied. One whose id is gone fades out: pass none to stop. */
  const EarshotArrival* arrivals;
  uint32_t arrival_count;
  const EarshotSpread* spreads; /* One for each arrival, or NULL to go by `width` and `height`. */
  /* The source's size in metres. Default 0. A door narrows it only out of sight; an extent, in sight too. */
  float width, height;
  EarshotShape shape;
  EarshotAnchor anchor;
  /* The distance law is gain * reference_distance / max(distance, min_distance). Defaults 1, 1 and 0.1. */
  float gain, reference_distance, min_distance;
  float diffuseness;    /* The share of the power that is decorrelated, 0 (the default) to 1. */
  int32_t auto_diffuse; /* Default 1: at least a ramp from 0 at size 0.2 to 1 at size 0.5 of the room cube. */
  int32_t delay;        /* Nonzero: each arrival is delayed by its path, which gives Doppler shift. */
  int32_t keep_attack;  /* Nonzero: the first 64 frames after silence are not faded in. */
  float lfe; /* The share of the power for the LFE channel, 0 to 1. An output without one drops it. */
  /* For loudspeakers: a panner of the same layout with other zones or wall rules, or NULL. It must last until
   * the source has been set without it and the process call under way, if any, has returned. */
  const EarshotPanner* panner;
  /* From a tracker, a reverb solver or the game; it is copied. Its direction is in the world, whatever the
   * anchor. With NULL, the default, nothing more is sent, and what rings dies away. */
  const EarshotReverb* reverb;
  float reverb_gain; /* Scales the reverb's amplitude, on top of gain * reference_distance. Default 1. */
} EarshotSound;

EARSHOT_API void earshot_renderer_config_init(EarshotRendererConfig* into, size_t size);
EARSHOT_DEFAULTS(EarshotRendererConfig, earshot_renderer_config)
EARSHOT_API void earshot_listener_init(EarshotListener* into, size_t size);
EARSHOT_DEFAULTS(EarshotListener, earshot_listener)
EARSHOT_API void earshot_sound_init(EarshotSound* into, size_t size);
EARSHOT_DEFAULTS(EarshotSound, earshot_sound)

/* Only headphones need `scene`, for its HRTF, and only during this call. */
EARSHOT_API EarshotResult earshot_renderer_create(const EarshotScene* scene,
                                                  const EarshotRendererConfig* config,
                                                  EarshotRenderer** renderer, EarshotError* error);
EARSHOT_API void earshot_renderer_destroy(EarshotRenderer* renderer);
EARSHOT_API size_t earshot_renderer_memory(const EarshotRenderer* renderer);

EARSHOT_API uint32_t earshot_renderer_channel_count(const EarshotRenderer* renderer);
/* Frames from input to output. It never changes. */
EARSHOT_API uint32_t earshot_renderer_latency(const EarshotRenderer* renderer);

/* A number that is not finite or is out of range gives EARSHOT_INVALID_ARGUMENT; the last good value stays.
 */
EARSHOT_API EarshotResult earshot_renderer_set_listener(EarshotRenderer* renderer,
                                                        const EarshotListener* listener, EarshotError* error);
EARSHOT_API EarshotResult earshot_renderer_set_source(EarshotRenderer* renderer, uint32_t source,
                                                      const EarshotSound* sound, EarshotError* error);

/* `inputs[i]` is `frames` samples of source i, or NULL while it is silent, as are the sources from
 * `input_count` on. Audio that starts or stops is faded over 64 frames, and a sample that is not finite
 * counts as 0. `output` gets `frames` times the channel count. Any `frames` will do, and the sound does not
 * depend on it. */
EARSHOT_API EarshotResult earshot_renderer_process(EarshotRenderer* renderer, const float* const* inputs,
                                                   uint32_t input_count, uint32_t frames, float* output);

#ifdef __cplusplus
}
#endif

#endif
