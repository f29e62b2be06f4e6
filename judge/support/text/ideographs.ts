// How surprising a character is in the pages of Korean, Chinese and Japanese. Each of their standards puts the
// everyday characters in one range and the rare ones in another; the commonest, in names and in programs, are
// listed here.

export interface Repertoire {
  /** Matches bytes, as Latin-1, that could be text in this page. */
  sound: RegExp;
  commonest: string;
  /** Known to its readers, though its standard lists them among the rare. */
  familiar?: string;
  /** The first code, the last code and the cost of each range, whose second bytes are at least `lowest`. */
  ranges: readonly (readonly [number, number, number])[];
  lowest: number;
}

const HANGUL = [
  '이다는의에을를하가고지로기서한사리자도시대수인정어나부일으있아전해구상장주적은스제보들만그것과동성화',
  '라원요소여문국경위공신계무조유우면비중연마개세관치방내회선용미학실산트물되할출력입값함변배열최결합니',
  '습없않같때모두각번째행크드파터프반복초검확찾저김박강윤임오안송홍양손백허남심노곽차민진엄채천현철영희',
  '준호재훈순숙혜석종태광병승환울청충북평포항창목군흥령릉춘속읍곡암봉운달통거밀덕금길섬르카코타토키바브',
  '베레루메네데디티피',
].join('');
/** Written alike in both kinds of Chinese, or else absent from the other's page. */
const CHINESE = [
  '的一是不了在人有我他中大上到以和地也子道出而要于就下得可你年生自那后能着事其里所去行家十用天如然作方',
  '成者多日都三小二无同法当起与好看学将主又公此已工使情明性知全点正外高由重物手向文本前利只定理心分部面',
  '最数值入果算回表示列函化初始序件找解路径次第字符串取判求北京南西海江河山川州市城安平林宁口台新港湖原',
  '春沙肥福昌深圳津庆汉武岛泉德金石田村木水白青黑吉古夏王李张刘陈杨黄赵吴周徐孙马朱胡郭何罗郑梁宋唐伟芳',
  '娜敏静强磊军洋勇杰涛超特斯拉克尔亚尼阿巴布卡科加塔格瓦维',
].join('');
const SIMPLIFIED = [
  '这个们来为国说时会对过发么经现没还进样开从实长问动头两机间关输结变组计读写节图边广东苏龙门阳兰庄县区',
  '乡镇华云贵连',
].join('');
const TRADITIONAL = [
  '這個們來為國說時會對過發麼經現沒還進樣開從實長問動頭兩機間關輸結變組計讀寫節圖邊廣東蘇龍門陽蘭莊縣區',
  '鄉鎮華雲貴連於後無當與學將點數徑寧臺慶漢島張劉陳楊黃趙吳孫馬羅鄭偉爾亞維灣雄竹園桃隆嘉義花蓮',
].join('');
const KANJI = [
  '日一国会人年大十二本中長出三同時事自行社見月分後前生五間上東四今金九入学高円子外八六下来気小七山話女',
  '北午百書先名川千水半男西電校語土木聞食車何南万力数値計算文字列配変関定結果場合使用表示可能処理初期化',
  '最読込取得設終了開始対象番号問題解答探索京都阪神戸横浜古屋札幌福岡広島仙台崎沢野田井原村松藤佐鈴橋伊',
  '渡辺加吉林森池石清宮城県市区町海道知奈良新潟岩手青秋形富静岐阜愛和歌鳥根口徳香賀熊鹿児沖縄葉太郎美',
].join('');

const WIDE_PUNCTUATION = '\u3000、。，：；！？（）「」“”・';
const COSTS = { commonest: 6, kana: 5, familiar: 8, everyday: 9, rare: 12, unlisted: 15 };
const { kana, everyday, rare } = COSTS;

/** Frames, drawn in two bytes a character. */
const FRAME = /[─━│┃]/;

export const REPERTOIRES = {
  cp949: {
    sound: /^(?:[ -~]|[\x81-\xfe][A-Za-z\x81-\xfe])*$/,
    commonest: HANGUL,
    familiar: CHINESE + TRADITIONAL,
    ranges: [
      [0xb0a1, 0xc8fe, everyday],
      [0xcaa1, 0xfdfe, rare],
      [0xa1a1, 0xa4fe, rare],
    ],
    lowest: 0xa1,
  },
  gbk: {
    sound: /^(?:[ -~]|[\x81-\xfe][@-~\x80-\xfe])*$/,
    commonest: CHINESE + SIMPLIFIED,
    ranges: [
      [0xb0a1, 0xd7f9, everyday],
      [0xd8a1, 0xf7fe, rare],
      [0xa1a1, 0xa3fe, rare],
    ],
    lowest: 0xa1,
  },
  big5: {
    sound: /^(?:[ -~]|[\xa1-\xf9][@-~\xa1-\xfe])*$/,
    commonest: CHINESE + TRADITIONAL,
    ranges: [
      [0xa440, 0xc67e, everyday],
      [0xa140, 0xa3bf, rare],
    ],
    lowest: 0x40,
  },
  shiftJis: {
    sound: /^(?:[ -~\xa1-\xdf]|[\x81-\x9f\xe0-\xfc][@-~\x80-\xfc])*$/,
    commonest: KANJI,
    // The last is the katakana of one byte.
    ranges: [
      [0x829f, 0x8396, kana],
      [0x815b, 0x815b, kana],
      [0x889f, 0x9872, everyday],
      [0x8140, 0xeaa4, rare],
      [0xa6, 0xdf, 7],
    ],
    lowest: 0x40,
  },
  eucJp: {
    sound: /^(?:[ -~]|[\x8e\xa1-\xfe][\xa1-\xfe])*$/,
    commonest: KANJI,
    ranges: [
      [0xa4a1, 0xa5f6, kana],
      [0xa1bc, 0xa1bc, kana],
      [0xb0a1, 0xcfd3, everyday],
      [0xd0a1, 0xf4a6, rare],
      [0xa1a1, 0xa3fe, rare],
    ],
    lowest: 0xa1,
  },
} satisfies Record<string, Repertoire>;

export function ideographCost(
  character: string,
  bytes: Buffer,
  { commonest, familiar, ranges, lowest }: Repertoire,
): number {
  if (commonest.includes(character) || WIDE_PUNCTUATION.includes(character) || FRAME.test(character))
    return COSTS.commonest;
  if (familiar?.includes(character)) return COSTS.familiar;
  const code = bytes.reduce((sum, byte) => 256 * sum + byte, 0);
  const range = ranges.find(([first, last]) => first <= code && code <= last && code % 256 >= lowest);
  return range?.[2] ?? COSTS.unlisted;
}
