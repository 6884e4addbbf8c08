import random

import pytest

from ordito.base.encodings.codepages import detect_encoding
from ordito.base.encodings.marks import marked_encoding, wide_encoding
from ordito.base.encodings.markup import decode
from ordito.store.settings.file import read_toml
from ordito.store.settings.site import Settings

JAPANESE = [
    "富士山を望む海辺の村,木版画,江戸時代の終わりに刷られた",
    "茶の湯で使われた黒い茶碗,陶器,京都の寺から寄贈された",
    "ガラスのランプとテーブル,家具,パリで購入",
    "春の花と小鳥を描いた屏風,紙本着色,作者は分かっていない",
]
SIMPLIFIED = [
    "山水画长卷,纸本水墨,这幅作品描绘了江南的春天",
    "青花瓷瓶,景德镇制造,一九五八年由私人捐赠给博物馆",
    "古代铜镜,背面有龙纹,出土于河南省的一座墓葬",
    "图书馆收藏的地方志,共十二册,保存状况良好",
]
TRADITIONAL = [
    "山水畫長卷,紙本水墨,這幅作品描繪了江南的春天",
    "青花瓷瓶,景德鎮製造,一九五八年由私人捐贈給博物館",
    "古代銅鏡,背面有龍紋,出土於河南省的一座墓葬",
    "圖書館收藏的地方志,共十二冊,保存狀況良好",
]
KOREAN = [
    "청자 꽃병,고려 시대에 만들어진 도자기,개인이 기증함",
    "산과 강을 그린 병풍,종이에 먹,작가는 알려지지 않았다",
    "한글로 쓴 편지,조선 후기,도서관에서 보관하고 있다",
    "나무로 만든 탈,마을 축제에서 사용되었다",
]
EAST_ASIAN = [
    (JAPANESE, "shift_jis", "cp932"),
    (JAPANESE, "euc_jp", "euc_jp"),
    (SIMPLIFIED, "gbk", "gb18030"),
    (TRADITIONAL, "gbk", "gb18030"),
    (TRADITIONAL, "big5", "cp950"),
    (KOREAN, "euc_kr", "cp949"),
]
FRENCH = (
    "général élément été répété célèbre “Éléphant” à côté déjà Noël œuvre città perché ação coração Größe"
)
POLISH = "żółć żółw źdźbło Łódź część gęś książę příští říční šíří účet árát ékét tűzőgép ŻÓŁĆ"
RUSSIAN = (
    "Москва МОСКВА икона ИКОНЫ портрет Пётр МУЗЕЙ РУССКИЙ ГОРОДА дерево холст ВЫСТАВКА СОБРАНИЕ «Утро» №"
)
GREEK = "Αθήνα ΑΘΗΝΑ ΜΟΥΣΕΙΟΝ εικόνα ΕΛΛΑΔΑ ΒΙΒΛΙΑ μάρμαρο Άγιος ΑΡΧΑΙΑ ΓΛΥΠΤΑ αγγείο ΚΕΡΑΜΙΚΑ"
EUROPEAN = [
    (FRENCH, "cp1252"),
    (FRENCH, "mac-roman"),
    (FRENCH, "cp850"),
    (POLISH, "cp1250"),
    (POLISH, "iso8859-2"),
    (RUSSIAN, "cp1251"),
    (RUSSIAN, "iso8859-5"),
    (GREEK, "cp1253"),
    (GREEK + " ΑΡΧΑΊΑ ΕΛΛΗΝΙΚΆ", "iso8859-7"),
]


def table(rows):
    return "id,title\r\n" + "".join(f"{number},{row}\r\n" for number, row in enumerate(rows))


@pytest.mark.parametrize(("rows", "written_in", "read_as"), EAST_ASIAN)
def test_east_asian_text_is_read_and_the_guess_is_named(rows, written_in, read_as):
    for text in [table(rows), table(rows * 200), *(table([row]) for row in rows)]:
        data = text.encode(written_in)
        encoding = detect_encoding([data])
        assert encoding.decode(data) == text
        assert encoding.doubt == f"the text is not UTF-8, and was read as {read_as}"


@pytest.mark.parametrize(("rows", "written_in", "read_as"), EAST_ASIAN)
def test_east_asian_text_is_found_late_in_a_file_that_comes_in_chunks(rows, written_in, read_as):
    data = table(["Untitled"] * 2000 + rows * 50).encode(written_in)
    assert detect_encoding(data[at : at + 4097] for at in range(0, len(data), 4097)).name == read_as


@pytest.mark.parametrize(("rows", "written_in", "read_as"), EAST_ASIAN)
def test_an_east_asian_xml_record_that_declares_nothing_is_read(rows, written_in, read_as):
    record = f"<record><title>{rows[0]}</title><description>{rows[1]}</description></record>"
    assert decode(record.encode(written_in), "utf-8") == (
        record,
        f"read bytes that are not UTF-8 as {read_as}",
    )


@pytest.mark.parametrize(("words", "written_in"), EUROPEAN, ids=[name for _, name in EUROPEAN])
def test_european_text_however_short_is_not_taken_for_east_asian(words, written_in):
    chance = random.Random(1)
    for _ in range(300):
        text = table(chance.choices(words.split(), k=chance.randint(1, 5)))
        name = detect_encoding([text.encode(written_in, "ignore")]).name
        assert name not in {read_as for _, _, read_as in EAST_ASIAN}, text


@pytest.mark.parametrize(
    ("text", "written_in"),
    [
        ("Città", "cp1252"),
        ("Vue générale du théâtre", "mac-roman"),
        ("Veduta della città, perché è più bella", "cp850"),
        ("Widok kościoła w Gdańsku, część większej całości", "cp1250"),
        ("Widok kościoła w Gdańsku, część większej całości", "iso8859-2"),
        ("МОСКВА", "cp1251"),
        (RUSSIAN, "cp1251"),
        (GREEK, "cp1253"),
    ],
)
def test_european_text_is_read(text, written_in):
    data = text.encode(written_in)
    assert detect_encoding([data]).decode(data) == text


@pytest.mark.parametrize("text", [RUSSIAN, GREEK, SIMPLIFIED[0], KOREAN[0]])
def test_utf8_with_a_stray_byte_stays_utf8(text):
    data = text.encode() + b" caff\xe8 "
    assert detect_encoding([data]).decode(data) == text + " caffè "


@pytest.mark.parametrize("name", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("text", ["<title>Città</title>", "È una città", "title\n" + RUSSIAN])
def test_unicode_is_known_with_or_without_a_mark(text, name):
    data = text.encode(name)
    assert data.decode(marked_encoding(data)) == text
    assert detect_encoding([data]).decode(data) == text


@pytest.mark.parametrize("data", [b"", b"\0", b"\0\1\2\3", b"\0\1" * 300, bytes(400), b"plain"])
def test_binary_data_is_not_taken_for_utf16(data):
    assert wide_encoding(data) == ""


@pytest.mark.parametrize("name", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32"])
def test_settings_are_read_in_any_form_of_unicode(tmp_path, name):
    file = tmp_path / "ordito.toml"
    file.write_bytes("# Città\r\n[harvest]\r\nretries = 7\r\n".encode(name))
    assert read_toml(file, Settings).harvest.retries == 7
