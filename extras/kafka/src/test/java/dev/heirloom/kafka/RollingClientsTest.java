package dev.heirloom.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.heirloom.format.NewerDataException;
import dev.heirloom.kafka.Game.OldPlayer;
import dev.heirloom.kafka.Game.Player;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordDeserializationException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Clients of two releases share a topic through both deployments of a rolling upgrade. */
@ExtendWith(Broker.Shared.class)
class RollingClientsTest {
  private static final String TOPIC = "players";

  @Test
  void oldAndNewClientsUnderstandEachOtherUntilTheSecondDeployment(Broker broker) throws Exception {
    broker.createTopics(1, TOPIC);
    try (Producer<String, OldPlayer> oldProducer = oldProducer(broker.clientProperties());
        Consumer<String, OldPlayer> oldConsumer = oldConsumer(broker.clientProperties());
        Producer<String, Player> firstDeployment = firstDeployment(broker.clientProperties());
        Producer<String, Player> secondDeployment = secondDeployment(broker.clientProperties());
        Consumer<String, Player> newConsumer = newConsumer(broker.clientProperties())) {
      Broker.startAtBeginning(oldConsumer, TOPIC);
      Broker.startAtBeginning(newConsumer, TOPIC);

      send(oldProducer, new OldPlayer("Ann", 1));
      send(firstDeployment, new Player("Bob", 200));
      send(firstDeployment, null);
      assertThat(next(oldConsumer, 3))
          .containsExactly(new OldPlayer("Ann", 1), new OldPlayer("Bob", 2), null);

      send(secondDeployment, new Player("Cy", 301));
      send(oldProducer, new OldPlayer("Di", 4));
      assertThat(next(newConsumer, 5))
          .containsExactly(
              new Player("Ann", 100),
              new Player("Bob", 200),
              null,
              new Player("Cy", 301),
              new Player("Di", 400));

      // A consumer that was left behind stops at the newer record, and Kafka's way past it works.
      RecordDeserializationException refused =
          catchThrowableOfType(RecordDeserializationException.class, () -> next(oldConsumer, 1));
      assertThat(refused.offset()).isEqualTo(3);
      assertThat(refused).hasRootCauseInstanceOf(NewerDataException.class);
      oldConsumer.seek(refused.topicPartition(), refused.offset() + 1);
      assertThat(next(oldConsumer, 1)).containsExactly(new OldPlayer("Di", 4));
    }
  }

  private static <V> void send(Producer<String, V> producer, V value) throws Exception {
    producer.send(new ProducerRecord<>(TOPIC, "key", value)).get();
  }

  private static <V> List<V> next(Consumer<String, V> consumer, int count) {
    return Broker.pollUntil(consumer, records -> records.size() >= count).stream()
        .map(ConsumerRecord::value)
        .toList();
  }

  private static Producer<String, OldPlayer> oldProducer(Map<String, Object> properties) {
    properties.put("key.serializer", StringSerializer.class);
    properties.put("value.serializer", "dev.heirloom.kafka.HeirloomSerializer");
    properties.put("heirloom.instance", "dev.heirloom.kafka.Game#OLD");
    properties.put("heirloom.format", "json");
    return new KafkaProducer<>(properties);
  }

  private static Consumer<String, OldPlayer> oldConsumer(Map<String, Object> properties) {
    properties.put("key.deserializer", StringDeserializer.class);
    properties.put("value.deserializer", "dev.heirloom.kafka.HeirloomDeserializer");
    properties.put("heirloom.instance", "dev.heirloom.kafka.Game#OLD");
    properties.put("heirloom.value.type", "dev.heirloom.kafka.Game$OldPlayer");
    return new KafkaConsumer<>(properties);
  }

  private static Producer<String, Player> firstDeployment(Map<String, Object> properties) {
    var serializer = new HeirloomSerializer<>(Game.HEIRLOOM.writingAt("player", 1), Player.class);
    return new KafkaProducer<>(properties, new StringSerializer(), serializer);
  }

  private static Producer<String, Player> secondDeployment(Map<String, Object> properties) {
    var serializer = new HeirloomSerializer<>(Game.HEIRLOOM, Player.class);
    return new KafkaProducer<>(properties, new StringSerializer(), serializer);
  }

  private static Consumer<String, Player> newConsumer(Map<String, Object> properties) {
    var deserializer = new HeirloomDeserializer<>(Game.HEIRLOOM, Player.class);
    return new KafkaConsumer<>(properties, new StringDeserializer(), deserializer);
  }
}
