from concurrent.futures import ThreadPoolExecutor

from dfcc_training.secret_key import read_or_make


def test_those_who_start_together_agree_on_one_private_key(tmp_path):
    path = tmp_path / "secret-key"
    with ThreadPoolExecutor(8) as pool:
        (key,) = set(pool.map(read_or_make, [path] * 8))
    assert len(key) >= 50
    assert list(tmp_path.iterdir()) == [path]
    assert path.stat().st_mode & 0o077 == 0
