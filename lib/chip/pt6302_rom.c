/* SPDX-License-Identifier: MIT */
#include "chip/pt6302_rom.h"

#include <errno.h>
#include <uchar.h>

#define CODES 256
#define FIRST_NARROW_KANA u'｡'

/*
 * Model-read from the datasheet's font tables; a line here is a column there. A space stands for
 * a CGRAM slot, an empty code, or a glyph that could be more than one character.
 */
/* clang-format off */
static const char16_t roms[][CODES + 1] = {
	[1] =	u"        ｨｩｪｫｬｭｮｯ"
		u"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
		u" !\"#$%&'()*+,-./"
		u"0123456789:;<=>?"
		u"@ABCDEFGHIJKLMNO"
		u"PQRSTUVWXYZ[\\]^_"
		u"`abcdefghijklmno"
		u"pqrstuvwxyz{|}~█"
		u"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
		u"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"
		u" ¡¢£¤¥¦§♪©ª«¬ ®¯"
		u"°±²³´µ¶·†¹º»¼½¾¿"
		u"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
		u"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
		u"àáâãäåæçèéêëìíîï"
		u"ðñòóôõö÷øùúûüýþÿ",
	[2] =	u"                "
		u"   →←↘↙    ±▶◀  "
		u" !\"#$%&'()*+,-./"
		u"0123456789:;<=>?"
		u"@ABCDEFGHIJKLMNO"
		u"PQRSTUVWXYZ[¥]^_"
		u"`abcdefghijklmno"
		u"pqrstuvwxyz{|}¯█"
		u" ~●¦\\×÷↑↓  ⏸⏏♪  "
		u"                "
		u" ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
		u" ｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
		u"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
		u"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°",
	[3] =	u"                "
		u" !\"#$%&'()*+,-./"
		u"0123456789:;<=>?"
		u"@ABCDEFGHIJKLMNO"
		u"PQRSTUVWXYZ[¥]^_"
		u"`abcdefghijklmno"
		u"pqrstuvwxyz{|}¯█"
		u"αβ Δεηθλµπρ   ΩΣ"
		u"£§      ²³   √± "
		u"\\｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
		u"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
		u"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
		u"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°"
		u"↑↓←→            "
		u"≤≥≠        ≡    ",
	[5] =	u"        ≤≥≠  ≡  "
		u"αβΓπΣσ τΦ Ωδ    "
		u" !\"#$%&'()*+,-./"
		u"0123456789:;<=>?"
		u"@ABCDEFGHIJKLMNO"
		u"PQRSTUVWXYZ[\\]^_"
		u"`abcdefghijklmno"
		u"pqrstuvwxyz{|}~▒"
		u"ÇüéâäàåçêëèïîìÄÅ"
		u"ÉæÆôöòûùÿÖÜø£Ø× "
		u"áíóúñÑªº¿  ½¼¡«»"
		u"БГДЖЗÁÂÀИЙЛПУ¢¥Ф"
		u"ЦЧШЩЪЫãÃЭЮЯ ĄĆĘ¤"
		u" ÐÊËÈŃÍÎÏŚŻ█ŹŁÌ "
		u"ÓßÔÒõÕµ  ÚÛÙýÝČĚ"
		u"Ř±Š¾¶§÷Ů°Ž ¹³²  ",
	[6] =	u"        ｨｩｪｫｬｭｮｯ"
		u"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
		u" !\"#$%&'()*+,-./"
		u"0123456789:;<=>?"
		u" ABCDEFGHIJKLMNO"
		u"PQRSTUVWXYZ[\\]^_"
		u"`abcdefghijklmno"
		u"pqrstuvwxyz{|}~█"
		u"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
		u"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°"
		u" ¡¢£¤¥◀§♪←→     "
		u"     µ ･ ｡｢｣､ｦｧ¿"
		u"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
		u"ÐÑÒÓÔÕÖ× ÙÚÛÜÝÞß"
		u"àáâãäåæçèéêëìíîï"
		u"ðñòóôõö÷øùúûüýþÿ",
	[7] =	u"                "
		u"                "
		u" !\"#¤%&'()*+,-./"
		u"0123456789:;<=>?"
		u"@ABCDEFGHIJKLMNO"
		u"PQRSTUVWXYZ[\\]^_"
		u"‖abcdefghijklmno"
		u"pqrstuvwxyz{|}¯█"
		u"áàéèíìóòúùÑÇŞßİ "
		u"âäêëîïôöûüñçşğ Ä"
		u"ªαÖÅĞěňÆπŒ£$←↑→↓"
		u"ºØãå±¡ńæµ¿÷œøΩΣ§",
};
/* clang-format on */

/* In the order of their half-width forms. */
static const char16_t wide_kana[] = u"。「」、・ヲァィゥェォャュョッー"
				    u"アイウエオカキクケコサシスセソタチツテトナニヌネノ"
				    u"ハヒフヘホマミムメモヤユヨラリルレロワン\u3099\u309A";

uint32_t katakana_narrow(uint32_t character)
{
	if (character == u'゛')
		return u'ﾞ';
	if (character == u'゜')
		return u'ﾟ';
	for (unsigned int i = 0; character >= u'、' && wide_kana[i]; i++) {
		if (wide_kana[i] == character)
			return FIRST_NARROW_KANA + i;
	}
	return character;
}

uint8_t pt6302_rom_blank(unsigned int rom)
{
	return rom == 3 ? 0x10 : 0x20;
}

static int find_code(unsigned int rom, uint32_t character)
{
	for (int code = 0; code < CODES; code++) {
		if (roms[rom][code] == character)
			return code;
	}
	return -ENOENT;
}

int pt6302_rom_code(unsigned int rom, uint32_t character)
{
	if (character < ' ')
		return -ENOENT;

	/* ASCII follows the space, with few exceptions. */
	uint32_t usual = character - ' ' + pt6302_rom_blank(rom);

	if (usual < CODES && roms[rom][usual] == character)
		return (int)usual;

	uint32_t narrow = katakana_narrow(character);
	int code = find_code(rom, narrow);

	/* Most ROMs have one small ring, which serves as both. */
	return code < 0 && narrow == u'ﾟ' ? find_code(rom, u'°') : code;
}

uint32_t pt6302_rom_character(unsigned int rom, uint8_t code)
{
	uint32_t character = roms[rom][code];

	return character == ' ' && code != pt6302_rom_blank(rom) ? 0 : character;
}
