/* SPDX-License-Identifier: MIT */
#include "prompt.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "terminal.h"
#include "wording.h"

void prompt_init(struct prompt *prompt, const struct question *question)
{
	*prompt = (struct prompt){ .question = question,
				   .shows_strokes = question->stage != STAGE_SYMBOLS };
	if (question->offers & OFFER(TEXT)) {
		prompt->state = PROMPT_TYPING;
		prompt->answer.choice = CHOICE_TEXT;
	} else if (question->offers & OFFER(NUMBER)) {
		prompt->state = PROMPT_COUNTING;
		prompt->answer.choice = CHOICE_NUMBER;
	}
}

bool prompt_is_at_first_step(const struct prompt *prompt)
{
	return prompt->state == PROMPT_CHOOSING || prompt->answer.choice == CHOICE_TEXT ||
	       prompt->answer.choice == CHOICE_NUMBER;
}

bool prompt_has_begun(const struct prompt *prompt)
{
	return prompt->typed[0] || !prompt_is_at_first_step(prompt);
}

const char *prompt_suggestion(const struct prompt *prompt)
{
	enum choice choice = prompt->answer.choice;

	if (prompt->state == PROMPT_TYPING && (choice == CHOICE_TEXT || choice == CHOICE_STEP))
		return prompt->question->subject.text;
	return "";
}

void prompt_panel_key(struct prompt *prompt, const struct answer *key)
{
	prompt->answer = *key;
	prompt->state = PROMPT_TYPING;
	prompt->complaint.code = 0;
}

static bool submit(struct prompt *prompt)
{
	return question_check(prompt->question, &prompt->answer, &prompt->complaint) == 0;
}

static bool finish_strokes(struct prompt *prompt)
{
	if (!prompt->question->highest || !prompt->answer.strokes)
		return submit(prompt);
	prompt->state = PROMPT_COUNTING;
	return false;
}

static bool pick_stroke(struct prompt *prompt, int key)
{
	int stroke = stroke_of_key(key);

	if (stroke < 0 || !(prompt->question->strokes & STROKE_BIT(stroke)))
		return false;
	prompt->answer.choice = CHOICE_STROKE;
	prompt->answer.strokes ^= STROKE_BIT(stroke);
	return true;
}

static const struct option_key *find_option(const struct question *question, int key)
{
	for (const struct option_key *option = wording_of(question)->options; option->key;
	     option++) {
		if (option->key == key && wording_offers(question, option))
			return option;
	}
	return NULL;
}

static bool take_option(struct prompt *prompt, const struct option_key *option)
{
	prompt->answer = (struct answer){ .choice = option->choice };
	prompt->shows_strokes |= option->choice == CHOICE_STROKE;
	if (option->choice == CHOICE_STROKE)
		prompt->state = PROMPT_TYING;
	else if (option->choice == CHOICE_ICON || option->choice == CHOICE_STEP)
		prompt->state = PROMPT_TYPING;
	else
		return submit(prompt);
	return false;
}

/* A whole character at a time, and never part of one at the end of a full line. */
static void edit(char *line, int key)
{
	size_t length = strlen(line);

	if (key == PRESS_ERASE) {
		while (length && (line[--length] & 0xc0) == 0x80)
			;
		line[length] = '\0';
	} else if (key >= ' ' && key <= UINT8_MAX &&
		   length + ((key & 0xc0) == 0x80 ? 1 : UTF8_MAX) < ANSWER_TEXT_SIZE) {
		line[length] = (char)key;
		line[length + 1] = '\0';
	}
}

/* Enter is needed only while another digit could follow. */
static bool count(struct prompt *prompt, int key)
{
	const struct question *question = prompt->question;
	int number;

	if ((key >= '0' && key <= '9') || key == PRESS_ERASE)
		edit(prompt->typed, key);
	number = (int)strtol(prompt->typed, NULL, 10);
	if (!prompt->typed[0] || (key != PRESS_ENTER && number && number * 10 <= question->highest))
		return false;

	/* The tenth character shows a 0. */
	prompt->answer.number = !number && question->numbered ? 10 : number;
	prompt->typed[0] = '\0';
	return submit(prompt);
}

/* Drop spaces at the ends and around commas, and turn each other run of them into @space. */
static void tidy(char *out, const char *typed, char space)
{
	const char *start = out;

	for (const char *next = typed; *next; next++) {
		if (*next == ' ')
			continue;
		if (out > start && next[-1] == ' ' &&
		    (space == ' ' || (*next != ',' && out[-1] != ',')))
			*out++ = space;
		*out++ = *next;
	}
	*out = '\0';
}

static bool type(struct prompt *prompt, int key)
{
	enum question_kind kind = prompt->question->kind;
	bool keeps_spaces = kind == ASK_ORDER || kind == ASK_MATRIX_ORDER;

	if (key != PRESS_ENTER) {
		edit(prompt->typed, key);
		return false;
	}
	tidy(prompt->answer.text, prompt->typed[0] ? prompt->typed : prompt_suggestion(prompt),
	     keeps_spaces ? ' ' : '-');
	return submit(prompt);
}

bool prompt_press(struct prompt *prompt, int key)
{
	int letter = key <= UINT8_MAX ? tolower(key) : key;
	const struct option_key *option = find_option(prompt->question, letter);

	prompt->complaint.code = 0;
	if (key == PRESS_ESCAPE) {
		prompt_init(prompt, prompt->question);
		return false;
	}
	if (option && !prompt_has_begun(prompt))
		return take_option(prompt, option);

	switch (prompt->state) {
	case PROMPT_TYPING:
		return type(prompt, key);
	case PROMPT_COUNTING:
		return count(prompt, key);
	case PROMPT_TYING:
		return !pick_stroke(prompt, letter) && key == PRESS_ENTER && finish_strokes(prompt);
	default:
		if (pick_stroke(prompt, letter))
			return finish_strokes(prompt);
		if (key == '?')
			prompt->shows_strokes = true;
		else if (key != PRESS_ENTER)
			error_format(&prompt->complaint, EINVAL, "%s",
				     prompt->question->kind == ASK_KEY ?
					     "Press a key on the panel first." :
					     "Press one of the keys shown.");
		return false;
	}
}
