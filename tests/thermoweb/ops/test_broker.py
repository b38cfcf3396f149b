from concurrent.futures import ThreadPoolExecutor

from kombu import Connection

from thermoweb.ops.broker import Transport


def connect(folder):
    return Connection(transport=Transport, transport_options={"folder": str(folder)})


def send(folder, numbers, queue="work"):
    with connect(folder) as connection:
        for number in numbers:
            connection.Producer().publish(number, routing_key=queue)


def take(folder):
    with connect(folder) as connection:
        messages = iter(lambda: connection.default_channel.basic_get("work", no_ack=True), None)
        return [message.payload for message in messages]


def test_a_queue_gives_its_own_messages_oldest_first(tmp_path):
    send(tmp_path, [1, 2, 3])
    send(tmp_path, [4], queue="other")
    assert take(tmp_path) == [1, 2, 3]


def test_a_message_cut_short_does_not_block_the_queue(tmp_path):
    send(tmp_path, [1])
    (tmp_path / "work" / "0-cut").write_text('{"body": "')
    assert take(tmp_path) == [1]


def test_each_message_is_taken_once_while_others_are_being_written(tmp_path):
    with ThreadPoolExecutor(4) as pool:
        sending = pool.submit(send, tmp_path, range(300))
        taken = []
        while not sending.done():
            taken += [n for batch in pool.map(take, [tmp_path] * 3) for n in batch]
    assert sorted(taken + take(tmp_path)) == list(range(300))
