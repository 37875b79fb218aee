<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.meshrig</groupId>
    <artifactId>meshrig</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>meshrig-traces</artifactId>
  <description>Timed node and link events, snapshot series and their generators.</description>

  <dependencies>
    <dependency>
      <groupId>org.meshrig</groupId>
      <artifactId>meshrig-topologies</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <version>1.28.0</version>
    </dependency>
    <dependency>
      <groupId>org.tukaani</groupId>
      <artifactId>xz</artifactId>
      <version>1.10</version>
    </dependency>
    <dependency>
      <groupId>org.meshrig</groupId>
      <artifactId>meshrig-topologies</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
