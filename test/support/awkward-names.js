const words = (text) => text.trim().split(/\s+/);

/** Keys that are keywords, clash once they are made legal, or could end a string or a comment. */
export const awkwardKeys = [
  ...words(
    'type type_ class if in let where module import as port default self Self super crate fn init data deriving',
  ),
  ...words('constructor toString __proto__ prototype length description hashValue rawValue encode decoder value json'),
  ...words('lotNo lot_no lot-no LotNo LOT_NO _ __ $ $ref $id @id 0 1 007 2fa -1 1.5 a.b a/b a~b c++ c# %'),
  ...words('größe Größe 名前 имя ключ 🙂'),
  ...['', ' ', 'two words', 'a"b', "a'b", 'a\\b', 'a`b', '\\(x)', '*/', '/*', '-}', '{-', '--', 'a\nb', '\t', '\u2028'],
  ['$', '{x}'].join(''),
];

/** Names that a target language, its JSON library or the generated helpers already use. */
export const awkwardTypeNames = words(`
  String Int Bool List Maybe Just Nothing Result Ok Err Dict Value Decoder Decode Encode Json Order Never True
  Array Object Record Date Error Map Set Number Partial DecodeError Text Parser Either Show
  Option Some None Vec Box Self Default Serialize Type Any Optional Data Codable CodingKeys Protocol
`);
