package dev.iotrail.internal.workload;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Kafka: a producer, a consumer at the log's tail, one a few rounds behind it, and one that works
 * through an old backlog.
 */
final class KafkaWorkload implements Workload {
  private static final TopicPartition LOG = new TopicPartition("events", 0);
  private static final int BACKLOG_PER_SCALE = 8_000;
  private static final int ROUNDS_PER_SCALE = 4;
  private static final int RECORDS_PER_ROUND = 500;
  private static final int ROUNDS_BEHIND = 3;
  private static final int WORDS_PER_RECORD = 150;

  @Override
  public void prepare(Path folder, int scale) throws Exception {
    KafkaBroker.format(folder);
    try (KafkaBroker broker = new KafkaBroker(folder);
        Admin admin = Admin.create(broker.client());
        Producer<String, String> producer = producer(broker)) {
      admin.createTopics(List.of(new NewTopic(LOG.topic(), 1, (short) 1))).all().get();
      produce(producer, new Words(21), BACKLOG_PER_SCALE * scale);
    }
  }

  @Override
  public long run(Path folder, int scale) throws Exception {
    Words words = new Words(22);
    long checksum = 0;
    try (KafkaBroker broker = new KafkaBroker(folder);
        Producer<String, String> producer = producer(broker);
        Consumer<String, String> tailing = consumer(broker);
        Consumer<String, String> trailing = consumer(broker);
        Consumer<String, String> lagging = consumer(broker)) {
      long end = tailing.endOffsets(List.of(LOG)).getOrDefault(LOG, 0L);
      tailing.seek(LOG, end);
      trailing.seek(LOG, end);
      lagging.seek(LOG, 0);
      for (int round = 0; round < ROUNDS_PER_SCALE * scale; round++) {
        produce(producer, words, RECORDS_PER_ROUND);
        checksum = checksum * 31 + consume(tailing, RECORDS_PER_ROUND);
        checksum += consume(trailing, round < ROUNDS_BEHIND ? 0 : RECORDS_PER_ROUND);
        checksum += consume(lagging, BACKLOG_PER_SCALE / ROUNDS_PER_SCALE);
      }
    }
    return checksum;
  }

  private static void produce(Producer<String, String> producer, Words words, int records)
      throws Exception {
    List<Future<RecordMetadata>> sent = new ArrayList<>();
    for (int i = 0; i < records; i++) {
      sent.add(producer.send(record(words)));
    }
    for (Future<RecordMetadata> arrival : sent) {
      arrival.get();
    }
  }

  private static ProducerRecord<String, String> record(Words words) {
    return new ProducerRecord<>(LOG.topic(), words.text(WORDS_PER_RECORD));
  }

  private static long consume(Consumer<String, String> consumer, int records) {
    long checksum = 0;
    for (int left = records; left > 0; ) {
      for (ConsumerRecord<String, String> record : consumer.poll(Duration.ofSeconds(1))) {
        checksum = checksum * 31 + record.value().hashCode();
        left--;
      }
    }
    return checksum;
  }

  private static Producer<String, String> producer(KafkaBroker broker) {
    return new KafkaProducer<>(broker.client(), new StringSerializer(), new StringSerializer());
  }

  private static Consumer<String, String> consumer(KafkaBroker broker) {
    Map<String, Object> settings = broker.client();
    // A poll then never takes a record of the next round, which would change the checksum.
    settings.put("max.poll.records", 1);
    Consumer<String, String> consumer =
        new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer());
    consumer.assign(List.of(LOG));
    return consumer;
  }
}
