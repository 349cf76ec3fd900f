/* SPDX-License-Identifier: MIT */
#include "wording.h"

#include <errno.h>
#include <string.h>

#include "terminal.h"

/* The inner strokes lie as on a numeric keypad, the halves of a and d as on the keyboard. */
static const char stroke_keys[STROKE_COUNT] = {
	[STROKE_A] = 'a',   [STROKE_B] = 'b',	  [STROKE_C] = 'c',  [STROKE_D] = 'd',
	[STROKE_E] = 'e',   [STROKE_F] = 'f',	  [STROKE_G] = 'g',  [STROKE_A1] = 'q',
	[STROKE_A2] = 'w',  [STROKE_D1] = 'z',	  [STROKE_D2] = 'x', [STROKE_NW] = '7',
	[STROKE_N] = '8',   [STROKE_NE] = '9',	  [STROKE_G1] = '4', [STROKE_CENTER] = '5',
	[STROKE_G2] = '6',  [STROKE_SW] = '1',	  [STROKE_S] = '2',  [STROKE_SE] = '3',
	[STROKE_DOT] = '.', [STROKE_COLON] = ':',
};

static const char *const stroke_places[STROKE_COUNT] = {
	[STROKE_A] = "top bar",
	[STROKE_B] = "upper right side",
	[STROKE_C] = "lower right side",
	[STROKE_D] = "bottom bar",
	[STROKE_E] = "lower left side",
	[STROKE_F] = "upper left side",
	[STROKE_G] = "middle bar",
	[STROKE_A1] = "top bar's left half",
	[STROKE_A2] = "top bar's right half",
	[STROKE_G1] = "middle bar's left half",
	[STROKE_G2] = "middle bar's right half",
	[STROKE_D1] = "bottom bar's left half",
	[STROKE_D2] = "bottom bar's right half",
	[STROKE_N] = "upper upright",
	[STROKE_NE] = "upper right diagonal",
	[STROKE_SE] = "lower right diagonal",
	[STROKE_S] = "lower upright",
	[STROKE_SW] = "lower left diagonal",
	[STROKE_NW] = "upper left diagonal",
	[STROKE_CENTER] = "centre dot",
	[STROKE_DOT] = "dot",
	[STROKE_COLON] = "colon",
};

static const struct wording wordings[QUESTION_KINDS] = {
	[ASK_BLINKS] = {
		"Look at the glass. Does any part of it blink?",
		"This finds how many grids it has. For now it is dim, and parts may stay dark.",
		.options = {
			{ CHOICE_YES, 'y', "yes, something blinks" },
			{ CHOICE_NO, 'n', "no, nothing blinks" },
			{ CHOICE_DARK, 'd', "the whole glass is dark" },
		},
	},
	[ASK_RETRY] = {
		"The glass should be lit now. If it is dark:",
		"A VFD needs its filament supply and about -27 V, besides the chip's own supply.\n"
		"Many panels keep both off until a standby line is raised.\n"
		"Check the ground wire, and that stb, clk and din are the pins in the config.\n"
		"To look for more faults, leave with Ctrl-C and run vfdctl doctor.",
		.options = { { CHOICE_YES, PRESS_ENTER, "try again" } },
	},
	[ASK_LETTER] = {
		"Look at the glass. Which letter do its dot-matrix characters show?",
		.options = {
			{ CHOICE_YES, 'a', "A" },
			{ CHOICE_NO, 'q', "Q" },
			{ CHOICE_OTHER, 'n', "it has no dot-matrix characters" },
			{ CHOICE_DARK, 'd', "the whole glass is dark" },
		},
	},
	[ASK_MATRIX_ORDER] = {
		"Type the letters that you see, from left to right.",
		"Leave out all that is no dot-matrix letter. If they stand in separate groups\n"
		"or rows, put a space between those.",
		"The glass reads",
	},
	[ASK_ROM] = {
		"Which four signs do you see, from the left?",
		"This finds which font is built into the chip.",
		"Number",
	},
	[ASK_GRID] = {
		"How many characters blink?",
		"A character is a digit or letter made of strokes. Ignore symbols and dots.",
		.options = {
			{ CHOICE_ONE, '1', "one whole character" },
			{ CHOICE_SEVERAL, '2', "two or more whole characters" },
			{ CHOICE_PIECES, 'p', "only parts of characters" },
			{ CHOICE_NOTHING, '0', "none" },
			{ CHOICE_INCOMPLETE, 'd', "part of the glass stays dark" },
		},
	},
	[ASK_THING] = {
		"What blinks?",
		.options = {
			{ CHOICE_NOTHING, ' ', "nothing" },
			{ CHOICE_SEVERAL, 'm', "more than one thing" },
			{ CHOICE_ICON, 'i', "an icon or a word: name it" },
			{ CHOICE_STEP, 's', "a step of a bar or a disc" },
			{ CHOICE_STROKE, '+', "two or more strokes together" },
			{ CHOICE_OTHER, 'o', "something else: pass over it" },
			{ CHOICE_SKIP, PRESS_TAB, "skip the rest of the glass" },
		},
	},
	[ASK_STATE] = {
		"Keep your eye on it. What does it do now?",
		.options = {
			{ CHOICE_STEADY, 'l', "it is lit, and steady" },
			{ CHOICE_BLINKING, 'b', "it blinks" },
			{ CHOICE_DARK, ' ', "it is dark" },
		},
	},
	[ASK_WHOLE] = {
		"One character is lit. Does it look like this, with all of its strokes?",
		"A dot or colon beside it does not count.",
		.options = {
			{ CHOICE_YES, 'y', "yes, and it is complete" },
			{ CHOICE_INCOMPLETE, 'm', "yes, but it has more strokes" },
			{ CHOICE_NO, 'n', "no, it looks different" },
		},
	},
	[ASK_ORDER] = {
		"Type what the characters show, from left to right.",
		"One key for each character, also for an 8; ? for one that you cannot read.\n"
		"Leave out dots and symbols. If characters stand in separate groups or rows,\n"
		"put a space between those, and begin with the top row. Example: 5432 8?A",
		"The glass reads",
	},
	[ASK_MATCH] = {
		"Does the glass show this, and nothing else?",
		"The shapes need not be letters.",
		.options = {
			{ CHOICE_YES, 'y', "yes" },
			{ CHOICE_NO, 'n', "no" },
		},
	},
	[ASK_CULPRIT] = {
		"Which character differs? Give the first, if a few do.",
		"Only its strokes will be asked about again.",
		"Character",
		{
			{ CHOICE_ALL, 'a', "most of them, or I cannot tell" },
			{ CHOICE_BAD_ORDER, 'c', "their count is wrong" },
		},
	},
	[ASK_REVIEW] = {
		"This is all that was found. Does the glass show it, with nothing blinking?",
		.options = {
			{ CHOICE_YES, 'y', "yes" },
			{ CHOICE_BLINKING, 'b', "something blinks" },
			{ CHOICE_BAD_ORDER, 'o', "the order or grouping is wrong" },
			{ CHOICE_BAD_MARK, 'd', "a dot or colon is wrong" },
			{ CHOICE_BAD_NAME, 'n', "a name is wrong or missing" },
		},
	},
	[ASK_WRONG_NAME] = {
		"Which name is wrong? It will be asked for again.",
		"Press Enter alone to go through all of them.",
		"The wrong name",
	},
	[ASK_BARS] = {
		"Does each of these fill up one step after another, in the right direction?",
		"A bar should grow upwards or to the right, and a disc clockwise.",
		.options = {
			{ CHOICE_YES, 'y', "yes, all of them" },
			{ CHOICE_REVERSED, 'b', "all of them run backwards" },
			{ CHOICE_NO, 'n', "no, or show them one by one" },
		},
	},
	[ASK_BAR] = {
		"Does it fill up one step after another, in the right direction?",
		"A bar should grow upwards or to the right, and a disc clockwise.",
		.options = {
			{ CHOICE_YES, 'y', "yes" },
			{ CHOICE_REVERSED, 'b', "it runs backwards" },
			{ CHOICE_NO, 'n', "no, the steps are jumbled" },
		},
	},
	[ASK_STEP] = {
		"Which of its steps blinks?",
		"Count from 1: from the bottom or the left of a bar, or clockwise round a disc.\n"
		"Give 0 for a hub or scale that should be lit with every step.",
		"Step",
	},
	[ASK_FIELD] = {
		"What should the group of characters that blinks be called?",
		"vfdctl text writes to \"main\", and with --field NAME to any other.",
		"Name",
	},
	[ASK_LED_COUNT] = {
		"Now look at the whole front panel. How many LEDs blink?",
		"Count a two-colour LED twice. Press 0 if there are none.",
		"LEDs",
	},
	[ASK_LED] = {
		"Does an LED blink now? Then type a name for it, such as standby.",
		.typed = "Name",
		.options = { { CHOICE_NOTHING, ' ', "none blinks" } },
	},
	[ASK_LEDS_LIT] = {
		"Are the LEDs in this list lit now?",
		"This finds which way round they are wired.",
		.options = {
			{ CHOICE_NOTHING, 'n', "no, dark" },
			{ CHOICE_ALL, 'y', "yes, lit" },
			{ CHOICE_SEVERAL, 's', "only some are lit" },
		},
	},
	[ASK_KEY] = {
		"Press a key on the front panel, and then type its name here.",
		"Switches count too. To rename a key, press it again.",
		.options = { { CHOICE_SKIP, PRESS_TAB, "there are no more keys" } },
	},
};

const struct wording *wording_of(const struct question *question)
{
	return &wordings[question->kind];
}

bool wording_offers(const struct question *question, const struct option_key *option)
{
	/* A single stroke has a key of its own, so the option is for tied ones. */
	return question->offers & BIT(option->choice) &&
	       (option->choice != CHOICE_STROKE || question->may_tie);
}

int stroke_of_key(int key)
{
	const char *found = key <= UINT8_MAX ? memchr(stroke_keys, key, STROKE_COUNT) : NULL;

	return found ? (int)(found - stroke_keys) : -ENOENT;
}

static void describe_strokes(struct buffer *out, const struct answer *answer)
{
	const char *joint = "the";

	for (int stroke = 0; stroke < STROKE_COUNT; stroke++) {
		if (answer->strokes & STROKE_BIT(stroke)) {
			buffer_printf(out, "%s %s", joint, stroke_places[stroke]);
			joint = " and the";
		}
	}
	if (answer->number)
		buffer_printf(out, " %s character %d",
			      answer->strokes & STROKES_BODY ? "of" : "after", answer->number);
}

void describe_answer(struct buffer *out, const struct question *question,
		     const struct answer *answer)
{
	if (answer->choice == CHOICE_STROKE) {
		describe_strokes(out, answer);
	} else if (answer->choice == CHOICE_NUMBER) {
		buffer_printf(out, "%d", answer->number);
	} else if (answer->text[0] || !question) {
		buffer_printf(out, "%s\"%s\"", answer->choice == CHOICE_STEP ? "a step of " : "",
			      answer->text);
	} else {
		for (const struct option_key *option = wording_of(question)->options; option->key;
		     option++) {
			if (option->choice == answer->choice)
				buffer_printf(out, "%s", option->text);
		}
	}
}
