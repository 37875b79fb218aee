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
      <groupId>org.meshrig</groupId>
      <artifactId>meshrig-topologies</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
