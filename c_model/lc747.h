// SPDX-License-Identifier: MIT
// lc747: a tick-exact model of Sanyo's LC74725, LC74760 and LC74775 on-screen display chips.
//
//             cs_n, sclk, sin, rst_n -->+---------+--> cvout, level
//     scl, sda (LC74775); cs2_n (25) -->|  lc747  |--> character, border, blank, key, halftone
//                  cvin, synin, cvcr -->|         |--> sepout, syncjdg and the other status pins
//                 mode pins, straps  -->+---------+--> sda_oe (LC74775); ln21, cpdt (LC74725)
//
// Time moves in ticks of one clock, and only inside the calls that say so. Analog pins carry 10-bit
// codes, 4 mV a step. Pins that only carry analog parts, such as the oscillators', are left out.
//
// The library does no I/O and has no global state: different chips may run in different threads.
// Enumerations only ever gain values, and structs that it returns only ever gain members at the
// end.
#ifndef LC747_H
#define LC747_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LC747_VERSION "0.2.0"

// ---- Chips --------------------------------------------------------------------------------------

typedef enum { LC747_LC74725, LC747_LC74760, LC747_LC74775 } lc747_part;
#define LC747_PART_COUNT 3  // a later library may know more

// Host ports beside the serial one, which every part has.
typedef enum { LC747_PORT_I2C = 1 << 0, LC747_PORT_EDS = 1 << 1 } lc747_port;
// What a part reads out of the video. Data is VPS, PDC, teletext headers and WSS.
typedef enum { LC747_SLICES_NOTHING, LC747_SLICES_CAPTIONS, LC747_SLICES_DATA } lc747_slicer_kind;

enum {
  LC747_CLOCK_DEFAULT_HZ = 27000000,
  LC747_CLOCK_MIN_HZ = 24000000,
  LC747_CLOCK_MAX_HZ = 60000000,
  LC747_DOT_CLOCK_DEFAULT_HZ = 6750000,
};

typedef struct {
  const char *name;  // "lc74775"
  uint8_t rows, columns;
  uint8_t cell_width, cell_height;  // in dots
  uint8_t glyphs;                   // the last one is the transparent space
  uint32_t outputs;                 // the LC747_OUT_ bits that this part has
  uint32_t number;                  // 74775
  uint8_t ports;                    // lc747_port bits
  uint8_t slicer;                   // an lc747_slicer_kind
  uint8_t attributes;               // the LC747_AT bits that a cell has
  bool attributes_in_command;       // they are in COMMAND1's first byte, not in a character's bit 7
  uint8_t command_mask;             // the bits of a first byte from F0 up that name its command
  uint8_t font_stride;              // addresses from glyph to glyph on the core's font port
} lc747_part_info;

// NULL past the last part.
const lc747_part_info *lc747_describe_part(lc747_part part);

typedef struct lc747 lc747;

// A chip just after power-on, before tick 0. A clock of 0 is the default one. Every other option is
// a pin, a strap or the font. NULL if the part or the clock is out of range, or memory is short.
lc747 *lc747_new(lc747_part part, uint32_t clock_hz);
void lc747_free(lc747 *chip);

lc747_part lc747_part_of(const lc747 *chip);
uint32_t lc747_clock_hz(const lc747 *chip);
// Ticks run so far, which is the number of the next tick.
uint64_t lc747_ticks(const lc747 *chip);

// Replaces the font, before tick 0: `count` must be glyphs * cell_height lines, glyph after glyph,
// with the leftmost dot in bit cell_width - 1. False if it is not, if a line has a higher bit set,
// or if the chip has run.
bool lc747_load_font(lc747 *chip, const uint16_t *lines, size_t count);
// One line of a glyph in the same form; 0 outside the font.
uint16_t lc747_glyph_line(const lc747 *chip, unsigned code, unsigned line);

// ---- Pins ---------------------------------------------------------------------------------------

typedef enum {
  LC747_CS_N,  // CS1 on the LC74725
  LC747_SCLK,
  LC747_SIN,
  LC747_RST_N,
  LC747_CVIN,  // the three analog pins hold these values whenever a run gives them no samples
  LC747_SYNIN,
  LC747_CVCR,
  LC747_CS2_N,
  LC747_SEPIN,
  LC747_SCL,
  LC747_SDA,  // what the rest of the bus drives; the chip's own pull-down is added inside
  LC747_MUTE_N,
  LC747_SECAM,
  LC747_LINES625,
  LC747_PAL,
  LC747_FSC443,
  LC747_LC_STEP,  // straps from here on
  LC747_SYNC_LEVEL,
  LC747_BLUE2,
  LC747_HSYNC_ACTIVE_LOW,
  LC747_VSYNC_ACTIVE_LOW,
  LC747_CPDT_OPEN_DRAIN,
} lc747_input;

typedef struct {
  const char *name;  // the Verilog port
  uint16_t most;     // the largest value
  uint16_t initial;  // at the default clock
} lc747_input_info;

// NULL if the part has no such input.
const lc747_input_info *lc747_describe_input(lc747_part part, lc747_input input);

// Drives an input from the next tick on. False if the part lacks it or the value is too large.
bool lc747_set(lc747 *chip, lc747_input input, unsigned value);
// What an input is driven to; 0 if the part lacks it.
unsigned lc747_driven(const lc747 *chip, lc747_input input);
// Sets LC747_LC_STEP for an LC oscillator of this frequency, from 1 MHz to half the clock. False
// outside that range, or if the part has no such oscillator.
bool lc747_set_dot_clock(lc747 *chip, uint32_t hz);

// The digital outputs of one tick are one word. Bits that a part lacks are 0.
typedef enum {
  LC747_OUT_CHARACTER = 1 << 0,
  LC747_OUT_BORDER = 1 << 1,
  LC747_OUT_BLANK = 1 << 2,
  LC747_OUT_KEY = 1 << 3,
  LC747_OUT_HALFTONE = 1 << 4,
  LC747_OUT_LOCKED = 1 << 5,
  LC747_OUT_CHABLK = 3 << 6,
  LC747_OUT_LEVEL = 15 << 8,  // an lc747_level
  LC747_OUT_SEPOUT = 1 << 12,
  LC747_OUT_SYNCJDG = 1 << 13,
  LC747_OUT_CPOUT = 1 << 14,
  LC747_OUT_CPOUT_OE = 1 << 15,
  LC747_OUT_SDA_OE = 1 << 16,
  LC747_OUT_LN21 = 1 << 17,
  LC747_OUT_CPDT = 1 << 18,
  LC747_OUT_CPDT_OE = 1 << 19,
  LC747_OUT_HSYNCOUT = 1 << 20,
  LC747_OUT_VSYNCOUT = 1 << 21,
  LC747_OUT_SYNCDET = 1 << 22,
  LC747_OUT_SECAM_OUT = 1 << 23,
  LC747_OUT_LINES625_OUT = 1 << 24,
  LC747_OUT_PAL_OUT = 1 << 25,
  LC747_OUT_FSC443_OUT = 1 << 26,
  LC747_OUT_MODE_OE = 1 << 27,
} lc747_output;

// The source of cvout.
typedef enum {
  LC747_LEVEL_VIDEO,
  LC747_LEVEL_SYNC,
  LC747_LEVEL_PEDESTAL,
  LC747_LEVEL_BURST,
  LC747_LEVEL_BACKGROUND,
  LC747_LEVEL_BORDER0,
  LC747_LEVEL_BORDER1,
  LC747_LEVEL_CHARACTER0,
  LC747_LEVEL_CHARACTER1,
} lc747_level;

// One output's value within such a word.
static inline unsigned lc747_output_value(uint32_t word, lc747_output output) {
  const uint32_t mask = (uint32_t)output;
  return (word & mask) / (mask & (0U - mask));
}

// The outputs of the last tick that ran; 0 before tick 0.
unsigned lc747_get(const lc747 *chip, lc747_output output);
uint16_t lc747_cvout(const lc747 *chip);
// The pin code of a flat level under the present straps; 0 for one that is not flat or not there.
uint16_t lc747_level_code(const lc747 *chip, lc747_level level);

// ---- Time ---------------------------------------------------------------------------------------

enum { LC747_VIDEO_DELAY = 3 };  // ticks from cvin to cvout

// One value per tick in each array; only an input's low 10 bits count. An input that is NULL holds
// its lc747_set() value, and an output that is NULL is dropped. Outputs must not overlap inputs.
typedef struct {
  const uint16_t *cvin, *synin, *cvcr;
  uint16_t *cvout;
  uint32_t *outputs;
} lc747_block;

// Runs `ticks` ticks. How a run is split into blocks never changes the result. `block` may be NULL.
void lc747_run(lc747 *chip, const lc747_block *block, size_t ticks);
// The same, but stops after the first tick in which an output in `watch` differs from the tick
// before. Returns the number of ticks run. The output arrays are undefined beyond that number.
size_t lc747_run_until(lc747 *chip, const lc747_block *block, size_t ticks, uint32_t watch);
// Lets time pass with the pins as they are. Fractions of a tick carry over to the next call.
void lc747_advance_ns(lc747 *chip, uint64_t ns);

// A copy of the whole state, inputs and font included. It is valid only within one build.
size_t lc747_state_size(void);
void lc747_save(const lc747 *chip, void *state);
void lc747_restore(lc747 *chip, const void *state);

// ---- Bus shortcuts: these drive the pins within the datasheets' timing, so time passes ----------

// One transfer on the serial port. The bytes have taken effect when it returns, but an erase that
// they start runs on for up to 500 us. SCLK ends at the level that it had before.
void lc747_send(lc747 *chip, const uint8_t *bytes, size_t count);
// One transfer with the LC74775's I2C port, at 100 kHz. False if the chip does not acknowledge, as
// in reset, or if the part has no such port. A read takes at least one byte.
bool lc747_i2c_write(lc747 *chip, const uint8_t *bytes, size_t count);
bool lc747_i2c_read(lc747 *chip, uint8_t *bytes, size_t count);
// Clocks the LC74725's caption buffer out of CPDT: two bytes with their parity bits, or two zeros
// if there is no new pair. False if the part has no such port.
bool lc747_eds_read(lc747 *chip, uint8_t pair[2]);

// ---- The bus master: the same transfers on pins and a clock of your own -------------------------
// It makes them while video runs, or on another model of the chip. It keeps no state.

// What the master waits for after it has changed a pin.
typedef enum {
  LC747_PAUSE_SETUP,  // from the fall of CS to the first bit
  LC747_PAUSE_LOW,    // the halves of SCLK; SIN changes as SCLK falls
  LC747_PAUSE_HIGH,
  LC747_PAUSE_WORD,       // between bytes
  LC747_PAUSE_HOLD,       // from the last bit to the rise of CS
  LC747_PAUSE_GAP,        // CS high after a transfer
  LC747_PAUSE_I2C,        // half a period of SCL; SDA changes as SCL falls
  LC747_PAUSE_EDS_SETUP,  // the like for a read of the caption buffer
  LC747_PAUSE_EDS_CLOCK,
  LC747_PAUSE_EDS_HOLD,
  LC747_PAUSE_EDS_GAP,
} lc747_pause;

// A length that is just inside the datasheets' limits. Use it for any pause that you do not choose.
uint32_t lc747_pause_ns(lc747_pause pause);

// You fill this in, so it never gains members.
typedef struct {
  void *context;
  void (*drive)(void *context, lc747_input pin, bool high);
  void (*pass)(void *context, lc747_pause pause);  // lets that time pass
  bool (*sense)(void *context, lc747_output pin);  // a one-bit output, as the last pause left it
} lc747_master;

typedef enum {
  LC747_SEND_IDLE_LOW = 1 << 0,    // SCLK rests low
  LC747_SEND_MORE = 1 << 1,        // the transfer goes on in another call, so CS stays low
  LC747_SEND_SELECTED = 1 << 2,    // this is that other call
  LC747_SEND_AFTER_BYTE = 1 << 3,  // and a byte has gone out since CS fell
} lc747_send_flag;

// These are as the shortcuts. Each byte is sent from its lowest bit; `flags` are lc747_send_flags.
void lc747_master_send(const lc747_master *master, const uint8_t *bytes, size_t bit_count,
                       unsigned flags);
bool lc747_master_i2c_write(const lc747_master *master, const uint8_t *bytes, size_t count);
bool lc747_master_i2c_read(const lc747_master *master, uint8_t *bytes, size_t count);
// CPDT has a pull-up. SCLK ends at `idle_high`.
void lc747_master_eds_read(const lc747_master *master, uint8_t pair[2], bool idle_high);

// The pieces of any other I2C traffic. The low `count` bits, up to 32, go out from the highest,
// with a 1 releasing SDA. The result is what the wire showed: a byte and its acknowledge are 9
// bits.
void lc747_master_i2c_start(const lc747_master *master, bool repeated);
uint32_t lc747_master_i2c_bits(const lc747_master *master, uint32_t bits, unsigned count);
void lc747_master_i2c_stop(const lc747_master *master);

// ---- Looking inside: none of these changes the chip ---------------------------------------------
// Cells and registers show a byte as soon as the tick of its last bit has run.

enum { LC747_AT = 1, LC747_AT1 = 1, LC747_AT2 = 2 };  // bits of a cell's attributes

// False outside the screen. Either result pointer may be NULL.
bool lc747_cell(const lc747 *chip, unsigned row, unsigned column, uint8_t *code,
                uint8_t *attributes);

typedef enum {
  LC747_FIELD_FIRST_BYTE = 1 << 0,  // in the command's first byte, not its second
  LC747_FIELD_ACTION = 1 << 1,      // RAMERS and SYSRST: not stored, so they read as 0
  LC747_FIELD_I2C = 1 << 2,         // written over I2C, not the serial port
  LC747_FIELD_ALIAS = 1 << 3,       // another name for bits that an earlier field covers
} lc747_field_flag;

typedef struct {
  const char *name;  // the datasheet's, in capitals: "VP"; single bits such as "VP5" are aliases
  uint8_t command;   // the first byte, with its data bits 0
  uint8_t number;    // n of the datasheet's COMMANDn
  uint8_t shift, width;
  uint8_t flags;  // lc747_field_flag bits
} lc747_field;

// The part's register fields, in the order of its commands. NULL past the last one.
const lc747_field *lc747_describe_field(lc747_part part, size_t index);
// By name, in any letter case. NULL if there is none.
const lc747_field *lc747_find_field(lc747_part part, const char *name);
// A field's present value, by name; -1 if the part has no such field.
int lc747_register(const lc747 *chip, const char *name);

typedef enum {
  LC747_BEAM_FIELDS,  // how often `line` has gone back to a lower value since power-on
  LC747_BEAM_FIELD2,  // 1 in the second field of a frame
  LC747_BEAM_LINES625,
  LC747_BEAM_LINE,      // line of the field; 0 is the first at or after the first broad pulse
  LC747_BEAM_X,         // ticks since the leading edge of sync
  LC747_BEAM_ROW,       // -1 outside the text rows
  LC747_BEAM_COLUMN,    // -1 outside the cells
  LC747_BEAM_DOT_STEP,  // the dot clock, in 65536ths of a dot for each tick
} lc747_beam_item;

// Where the beam was for the cvout of the last tick that ran.
int64_t lc747_beam(const lc747 *chip, lc747_beam_item item);

// ---- The state that the specification defines, for comparing with another implementation --------

typedef enum {
  LC747_ITEM_SIGNED = 1 << 0,
  LC747_ITEM_CELL = 1 << 1,    // a cell of VRAM: its attributes, above the bits of its code
  LC747_ITEM_SIGNAL = 1 << 2,  // no state, but what one block tells the next; these come last
} lc747_item_flag;

// You provide the room for this, so it never gains members.
typedef struct {
  const char *name;          // "cursor.row"; every field is "register", and every cell "vram"
  const char *block;         // that it belongs to: "host", "separator", "status", "raster", ...
  const lc747_field *field;  // of a register, or else NULL
  uint8_t row, column;       // of a cell
  uint8_t width;             // in bits
  uint8_t flags;             // lc747_item_flag bits
} lc747_item;

// The value of an item while the specification leaves it open, or nothing can observe it.
#define LC747_ITEM_UNDEFINED INT32_MIN

// False past the part's last item. A later library may have other items, in another order.
bool lc747_describe_item(lc747_part part, size_t index, lc747_item *item);
// The first `count` items as the last tick's edge left them, and how many of those there are. Here
// a serial byte shows when the other blocks see it, which is three ticks later than above.
size_t lc747_read_items(const lc747 *chip, int32_t *values, size_t count);
// The ticks that an erase takes for each address.
uint32_t lc747_erase_interval(const lc747 *chip);

// ---- The screen: what the present cells, registers and pins would show --------------------------

enum { LC747_SCREEN_ROWS = 12, LC747_SCREEN_LINES = 310, LC747_SCREEN_DOTS = 608 };

// In the order of the BLK field.
typedef enum {
  LC747_BLANKING_OFF,
  LC747_BLANKING_CHARACTER,
  LC747_BLANKING_BORDER,
  LC747_BLANKING_FILL,
} lc747_blanking;

typedef enum { LC747_DOTS_LC, LC747_DOTS_CRYSTAL, LC747_DOTS_VCO } lc747_dot_clock;

// A level with subcarrier on it.
typedef struct {
  uint16_t mid, swing;  // in pin codes; the swing is peak to peak
  int16_t degrees;      // the hue
} lc747_tone;

// Where the text and the picture are, in the lines and ticks of lc747_beam().
typedef struct {
  uint16_t top;                          // the line of row 0
  uint16_t from, to;                     // the picture's first tick, and the one after its last
  uint16_t first_line[2], last_line[2];  // of the picture, by field
} lc747_window;

// An array of two with no other note has a value for each half of the blink period.
typedef struct {
  bool own_picture, own_sync;  // the chip makes the picture behind the text; and the sync too
  bool lines625, progressive;  // of its own sync
  bool has_burst, adds_chroma, fills_picture;
  uint32_t subcarrier_hz;
  lc747_tone burst, background;
  lc747_window windows[2];  // for 525 and 625 lines

  bool display, rounding, thin_border, two_stage_border;
  lc747_blanking blanking;
  lc747_dot_clock dot_clock;
  uint16_t left;                                         // dots from the end of sync to column 0
  uint8_t blink_fields;                                  // in each half of the period
  uint8_t reversed_by[2], hidden_by[2], highlighted_by;  // the attribute bits with each effect
  uint8_t row_count;
  struct {
    uint8_t hsize, vsize;
    bool coloured;  // the row's background is `colour`, in the chip's own picture
    bool tinted;    // but for the inside of its reversed cells
    lc747_tone colour;
  } rows[LC747_SCREEN_ROWS];
  // The lc747_level of each dot, by lines down from the top of the text. Each line starts one dot
  // left of the text. Where the video would show, it has the background.
  uint8_t levels[2][LC747_SCREEN_LINES][1 + LC747_SCREEN_DOTS];
} lc747_screen;

// Draws it, which takes as long as running four fields. NULL if memory is short.
lc747_screen *lc747_screen_new(const lc747 *chip);
// The same with `levels` left at 0, which takes almost no time.
lc747_screen *lc747_screen_new_undrawn(const lc747 *chip);
void lc747_screen_free(lc747_screen *screen);

// A copy of the chip that makes its own sync and picture, from the start of a first field and until
// a register or a pin changes. Free it with lc747_free(). NULL if memory is short.
lc747 *lc747_new_free_running(const lc747 *chip, bool lines625, bool progressive);

#ifdef __cplusplus
}
#endif

#endif
